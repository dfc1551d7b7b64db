#include "core/formulas/sheet_row.h"
#include "core/scene/across.h"
#include "core/scene/expansion.h"
#include "core/scene/masks.h"
#include "core/scene/sheet_keys.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

/// Where the sheets lie, but not their paint.
steps::Veins readRowOfSheets(Keys& keys, const Tiling& tiling) {
  steps::Veins veins;
  const RandomValue spacing = keys.drawLength("spacing");
  veins.frequency = tiling.frequency(keys, "normal", {"spacing", {spacing}});
  veins.period = static_cast<double>(tiling.cyclesPerRepeat(veins.frequency));
  veins.phase = keys.has("through") ? -veins.frequency.dot(keys.point("through"))
                                    : keys.random("phase").unit();
  veins.wanderNoise = tiling.cells(spacing.value, 2, keys.random("bends"));
  return veins;
}

void expandVeins(Keys& keys, Expansion& scene) {
  const steps::Sheet sheet = readSheet(keys, scene);
  steps::Veins veins = readRowOfSheets(keys, scene.tiling());
  veins.sheet = sheet;
  veins.wander = keys.number("wander");
  scene.add(keys, veins);
}

void expandFaults(Keys& keys, Expansion& scene) {
  steps::Veins fill = readRowOfSheets(keys, scene.tiling());
  const double variation = keys.number("variation");
  const std::uint32_t seed = fill.wanderNoise.seed;
  if (keys.has("through"))
    fill.phase +=
        steps::SheetInRow<double>::at(0, math::Period<double>(fill.period), seed, variation).middle;
  const Vector way = readAcross(keys, "direction", "normal", fill.frequency.normalized());
  scene.add(keys, steps::Faults{keys.distance("distance") * way, fill.frequency, fill.phase,
                                fill.period, variation, seed});
  if (!keys.has("ink")) return;
  fill.sheet = readSheet(keys, scene);
  scene.add(keys, fill);
}

/// The ink of a matrix, which may be 'none'.
int readMatrixInk(Keys& keys, Expansion& scene) {
  const int ink = scene.ink(keys, "ink", true);
  if (ink == steps::Band::kGap && keys.setting().groups == 0) {
    keys.refuseAt("ink",
                  "a matrix of 'none' shows the paint under a group; put this step in a "
                  "'group', after the steps that paint its pieces");
  }
  return ink;
}

void expandFragments(Keys& keys, Expansion& scene) {
  const int ink = readMatrixInk(keys, scene);
  steps::Fragments fragments{.matrix = readSheet(keys, scene.tiling(), ink, keys.length("width")),
                             .cells = scene.tiling().cells(keys, "size", keys.random("cells")),
                             .turns = keys.number("angle") / kDegreesPerTurn,
                             .distance = keys.distance("distance"),
                             .wear = keys.number("wear"),
                             .lost = keys.number("lost")};
  if (keys.has("stains")) {
    fragments.stains = scene.inks(keys, "stains", true);
    fragments.stain = keys.number("stain");
    scene.spend(keys, fragments.stains.size());
  }
  scene.add(keys, std::move(fragments));
}

void expandCracks(Keys& keys, Expansion& scene) {
  const math::Cells cells = scene.tiling().cells(keys, "spacing", keys.random("cells"));
  scene.add(keys, steps::Cracks{readSheet(keys, scene), cells});
}

std::vector<KeyInfo> faultsKeys() {
  using namespace key;
  return withSheetKeys(
      {distance("distance", "0.1",
                "The greatest distance by which the two sides of a fault slip past each other."),
       direction("normal", "random", "The direction at right angles to the faults."),
       direction(
           "direction", kOptional,
           "The direction of the slip, along the fault. The stone on the side towards `normal` "
           "moves this way. By default it is close to x, or to y if the normal is close to x."),
       length("spacing", "0.6",
              "The distance between faults. For a single fault, make the spacing large and set "
              "`through`."),
       point("through", kOptional,
             "A point that one fault passes through. By default the faults lie at random."),
       fraction("variation", "0.7",
                "How much the faults differ in position and in slip, and how much their veins "
                "change along their length."),
       of(Kind::ink, "ink", kOptional,
          "Fills each fault with a vein of this ink. By default the faults are not painted.")},
      true);
}

std::vector<KeyInfo> fragmentsKeys() {
  using namespace key;
  KeyInfo rotation = between(0, 180, "angle", "20",
                             "The greatest rotation of a piece. The more the pieces rotate or "
                             "move, the more matrix shows between them.");
  rotation.unit = KeyInfo::Unit::degrees;
  KeyInfo matrix =
      of(Kind::ink, "ink", kRequired,
         "The ink of the matrix, which is the cement between the pieces. In a `group`, "
         "`none` leaves the matrix clear, so that the pieces float over older paint.");
  matrix.choices = {"none"};
  return withSheetKeys(
      {matrix, length("size", "0.4", "The typical size of a piece."), rotation,
       distance("distance", "0", "The greatest distance that a piece moves along each axis."),
       fraction("wear", "0", "How much the corners of the pieces are rounded."),
       fraction("lost", "0", "The share of the pieces that are removed, and replaced by matrix."),
       inksWithGaps("stains", kOptional,
                    "Tints each piece with one of these inks, picked at random. `none` leaves a "
                    "piece untinted."),
       onlyWith("stains",
                fraction("stain", "0.6", "How strongly a piece's tint covers its older paint.")),
       length("width", "0.015", "The width of the matrix where it is thinnest."),
       fraction("softness", "0.2", "How blurred the edges of the pieces are. 0 gives crisp edges."),
       fraction("variation", "0",
                "How much the width and opacity of the matrix change from place to place.")});
}

}  // namespace

Words sheetWords() {
  using namespace key;
  return {

      {{"veins",
        "Paints soft, roughly parallel veins. In 3D each vein is a sheet, whose width and opacity "
        "vary.",
        "{ink: firebrick, normal: [1, 1, 0], width: 0.05, wander: 0.5, halo: 0.3}",
        joined(
            {withSheetKeys(
                 {ink(),
                  direction("normal", "random", "The direction at right angles to the veins."),
                  length("spacing", "0.6",
                         "The distance between veins. Keep `width` under half of the spacing."),
                  point("through", kOptional,
                        "A point that one vein passes near. By default the veins lie at random."),
                  between(
                      0, 10, "wander", "0.3",
                      "How far the veins stray from flat sheets, as a multiple of `spacing`. From "
                      "about 1, they fork and loop.")}),
             {whereKey()}})},
       expandVeins,
       alwaysRandom},
      {{"cracks", "Paints a network of veins that meet and branch.",
        "{ink: firebrick, spacing: 0.5, width: 0.04, variation: 0.5}",
        joined(
            {withSheetKeys({ink(), length("spacing", "0.6",
                                          "The typical size of the pieces between the cracks.")}),
             {whereKey()}})},
       expandCracks,
       alwaysRandom},
      {{"faults",
        "Breaks the stone along parallel planes and slides the pieces, so that older veins are cut "
        "and offset.",
        "{normal: x, direction: y, spacing: 0.5, distance: 0.25, ink: firebrick}", faultsKeys()},
       expandFaults,
       alwaysRandom},
      {{"fragments",
        "Makes a breccia: breaks the stone into angular pieces, rotates and moves them, and fills "
        "the gaps with a matrix of new ink.",
        "{ink: firebrick, size: 0.5, angle: 40, width: 0.02}", fragmentsKeys()},
       expandFragments,
       alwaysRandom},
  };
}

}  // namespace marble3d
