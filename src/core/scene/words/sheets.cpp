#include "core/formulas/sheet_row.h"
#include "core/scene/across.h"
#include "core/scene/expansion.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

/// A word's own key stands in place of a usual one of the same name.
std::vector<Key> withSheetKeys(std::vector<Key> keys) {
  const std::initializer_list<Key> usual{
      {"width", "0.015", "The usual width of a sheet."},
      {"softness", "0.6", "From 0 for crisp faces to 1 for blurred ones."},
      {"variation", "0.7", "From 0 to 1: how much width and strength change along a sheet."},
      {"scale", "0.6", "The distance over which width and strength change."},
      {"halo", "0", "From 0 to 1: the strength of a stain beside each sheet."},
      {"halo_width", "0.12", "How far the stain spreads."},
      kStrengthKey};
  for (const Key& key : usual) {
    if (std::ranges::count(keys, key.name, &Key::name) == 0) keys.push_back(key);
  }
  return keys;
}

steps::Sheet readSheet(Keys& keys, Expansion& scene) {
  return {.ink = scene.ink(keys, "ink"),
          .width = keys.length("width"),
          .softness = keys.fraction("softness"),
          .strength = keys.fraction("strength"),
          .variation = keys.fraction("variation"),
          .halo = keys.fraction("halo"),
          .haloWidth = keys.length("halo_width"),
          .widthNoise = scene.tiling().cells(keys, "scale", keys.random("swell")),
          .strengthNoise = scene.tiling().cells(keys, "scale", keys.random("presence"))};
}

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
  veins.wander = keys.within("wander", 0, 10);
  scene.add(keys, veins);
}

void expandFaults(Keys& keys, Expansion& scene) {
  steps::Veins fill = readRowOfSheets(keys, scene.tiling());
  const double variation = keys.fraction("variation");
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

void expandFragments(Keys& keys, Expansion& scene) {
  steps::Fragments fragments{.matrix = readSheet(keys, scene),
                             .cells = scene.tiling().cells(keys, "size", keys.random("cells")),
                             .turns = keys.within("angle", 0, 180) / kDegreesPerTurn,
                             .distance = keys.distance("distance"),
                             .wear = keys.fraction("wear"),
                             .lost = keys.fraction("lost")};
  if (keys.has("stains")) {
    fragments.stains = scene.inks(keys, "stains", true);
    fragments.stain = keys.fraction("stain");
    scene.spend(keys, fragments.stains.size());
  }
  scene.add(keys, std::move(fragments));
}

void expandCracks(Keys& keys, Expansion& scene) {
  const math::Cells cells = scene.tiling().cells(keys, "spacing", keys.random("cells"));
  scene.add(keys, steps::Cracks{readSheet(keys, scene), cells});
}

}  // namespace

Words sheetWords() {
  return {
      {"veins", "Soft, roughly parallel sheets whose width and strength vary.",
       "{ink: firebrick, normal: [1, 1, 0], width: 0.05, wander: 0.5, halo: 0.3}",
       withSheetKeys(
           {kInkKey,
            {"normal", "random", "The direction across the sheets."},
            {"spacing", "0.6", "The distance between sheets. Keep `width` under half of it."},
            {"through", Key::kOptional, "A point that a sheet passes near. Left out, random."},
            {"wander", "0.3",
             "How far sheets stray, in spacings. From about 1 they fork and loop."}}),
       expandVeins},
      {"cracks", "A network of sheets that meet and branch.",
       "{ink: firebrick, spacing: 0.5, width: 0.04, variation: 0.5}",
       withSheetKeys({kInkKey, {"spacing", "0.6", "The size of the pieces between the cracks."}}),
       expandCracks},
      {"faults",
       "Parallel breaks, along which the stone slips, so that older veins are cut and offset.",
       "{normal: x, direction: y, spacing: 0.5, distance: 0.25, ink: firebrick}",
       withSheetKeys(
           {{"distance", "0.1", "How far the two sides of a break slip, at the most."},
            {"normal", "random", "The direction across the breaks."},
            {"direction", Key::kOptional,
             "The way that the side towards `normal` slips: its part across `normal` counts. Left "
             "out, x, or y for normal x."},
            {"spacing", "0.6",
             "The distance between breaks. For a single one, make it large and give `through`."},
            {"through", Key::kOptional, "A point on a break. Left out, random."},
            {"variation", "0.7",
             "From 0 to 1: how much the breaks differ in place and slip, and their fill along "
             "them."},
            {"ink", Key::kOptional,
             "Heals each break with a sheet of this ink. The keys below are for that."}}),
       expandFaults},
      {"fragments",
       "Breaks the stone into angular pieces, which turn and move, and sets them in a matrix.",
       "{ink: firebrick, size: 0.5, angle: 40, width: 0.02}",
       withSheetKeys(
           {{"ink", Key::kRequired, "Of the matrix."},
            {"size", "0.4", "Of a piece."},
            {"angle", "20",
             "The most that a piece turns, in degrees. The more it turns or moves, the more matrix "
             "there is."},
            {"distance", "0", "The most that it moves along each axis."},
            {"wear", "0", "From 0 to 1: how much its corners are rounded."},
            {"lost", "0", "From 0 to 1: the share of pieces that become matrix too."},
            {"stains", Key::kOptional,
             "Inks, of which each piece takes one at random. `none` leaves it as it was."},
            {"stain", "0.6", "From 0 to 1: how much that hides of its older paint."},
            {"width", "0.015", "Of the matrix where it is thinnest."},
            {"softness", "0.2", "From 0 for crisp faces to 1 for blurred ones."},
            {"variation", "0",
             "From 0 to 1: how much that width, and the matrix's strength, change."}}),
       expandFragments},
  };
}

}  // namespace marble3d
