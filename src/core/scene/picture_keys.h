#pragma once

#include "core/scene/expansion.h"

namespace marble3d {

/// The keys that place a picture, as paint or as a mask.
std::vector<KeyInfo> pictureKeys();

/// Reads those keys. The picture has no ink yet.
steps::Decal readDecal(Keys& keys, Expansion& scene, bool asStencil);

}  // namespace marble3d
