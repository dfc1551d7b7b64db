#include "scene/expansion.h"
#include "scene/vocabulary.h"

namespace marble3d {
namespace {

std::vector<Key> withSheetKeys(std::vector<Key> keys) {
  keys.insert(keys.end(), {{"width", "0.015", "The usual width of a sheet."},
                           {"softness", "0.6", "From 0 for crisp faces to 1 for blurred ones."},
                           {"variation", "0.7",
                            "From 0 to 1: how much width and strength change along a sheet."},
                           {"scale", "0.6", "The distance over which they change."},
                           {"halo", "0", "From 0 to 1: the strength of a stain beside each sheet."},
                           {"halo_width", "0.12", "How far the stain spreads."},
                           kStrengthKey});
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

void expandVeins(Keys& keys, Expansion& scene) {
  const Tiling& tiling = scene.tiling();
  steps::Veins veins;
  veins.sheet = readSheet(keys, scene);
  const Draw spacing = keys.drawLength("spacing");
  veins.frequency = tiling.frequency(keys, "normal", {"spacing", {spacing}});
  veins.period = static_cast<double>(tiling.cyclesPerRepeat(veins.frequency));
  veins.phase = keys.has("through") ? -veins.frequency.dot(keys.point("through"))
                                    : keys.random("phase").unit();
  veins.wander = keys.within("wander", 0, 10);
  veins.wanderNoise = tiling.cells(spacing.value, 2, keys.random("bends"));
  scene.add(keys, veins);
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
  };
}

}  // namespace marble3d
