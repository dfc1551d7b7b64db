#include "core/scene/cloud_keys.h"

#include "core/scene/key_types.h"

namespace marble3d {

std::vector<KeyInfo> cloudKeys() {
  using namespace key;
  constexpr std::size_t kMostOctaves = 10;
  return {
      length("size", "0.5", "The size of the largest patches."),
      fraction("cover", "0.5", "Roughly what share of the stone the patches cover."),
      fraction("softness", "0.6", "How soft the patches' edges are: 0 is hard, and 1 is haze."),
      count(kMostOctaves, "octaves", "5",
            "The number of levels of detail. Each level is half the size of the one before."),
      fraction("roughness", "0.6",
               "The strength of each level of detail, relative to the one before. Larger values "
               "give more ragged patches.")};
}

steps::Clouds readClouds(Keys& keys, const Tiling& tiling) {
  return {.cells = tiling.cells(keys, "size", keys.random("cells")),
          .octaves = keys.count("octaves"),
          .roughness = keys.number("roughness"),
          .cover = keys.number("cover"),
          .softness = keys.number("softness")};
}

}  // namespace marble3d
