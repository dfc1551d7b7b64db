#pragma once

#include "core/scene/tiling.h"

namespace marble3d {

/// The keys that shape clouds, as paint or as a mask.
std::vector<KeyInfo> cloudKeys();

/// Reads those keys. The clouds have no ink yet.
steps::Clouds readClouds(Keys& keys, const Tiling& tiling);

}  // namespace marble3d
