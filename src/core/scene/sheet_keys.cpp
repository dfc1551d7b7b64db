#include "core/scene/sheet_keys.h"

#include "core/scene/key_types.h"

namespace marble3d {

std::vector<KeyInfo> withSheetKeys(std::vector<KeyInfo> keys, bool needsInk) {
  using namespace key;
  const std::vector<KeyInfo> usual{
      length("width", "0.015", "The typical width of a vein."),
      fraction("softness", "0.6", "How blurred the edges of a vein are. 0 gives crisp edges."),
      fraction("variation", "0.7", "How much a vein's width and opacity change along its length."),
      length("scale", "0.6",
             "The distance over which a vein's width and opacity change. Larger values give slower "
             "changes."),
      fraction("halo", "0", "The strength of a soft stain on both sides of each vein."),
      length("halo_width", "0.12", "How far the halo's stain spreads from the middle of the vein."),
      strength()};
  for (const KeyInfo& each : usual) {
    if (std::ranges::count(keys, each.name, &KeyInfo::name) == 0)
      keys.push_back(needsInk ? onlyWith("ink", each) : each);
  }
  return keys;
}

steps::Sheet readSheet(Keys& keys, Expansion& scene) {
  const int ink = scene.ink(keys, "ink");
  return readSheet(keys, scene.tiling(), ink, keys.length("width"));
}

steps::Sheet readSheet(Keys& keys, const Tiling& tiling, int ink, double width) {
  return {.ink = ink,
          .width = width,
          .softness = keys.number("softness"),
          .strength = keys.number("strength"),
          .variation = keys.number("variation"),
          .halo = keys.number("halo"),
          .haloWidth = keys.length("halo_width"),
          .widthNoise = tiling.cells(keys, "scale", keys.random("swell")),
          .strengthNoise = tiling.cells(keys, "scale", keys.random("presence"))};
}

}  // namespace marble3d
