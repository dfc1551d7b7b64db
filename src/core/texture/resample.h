// Changing a volume's size, for mipmaps and for volumes that have no recipe.
#pragma once

#include <vector>

#include "core/texture/volume.h"

namespace marble3d {

/// The voxels of one size of a texture.
struct MipLevel {
  Size size;
  Buffer<std::uint8_t> bytes;
};

/// A volume's first array, whole.
MipLevel readLevel(const Volume& volume, const Job& job);

/// The next size of a mipmap chain.
inline Size halved(const Size& size) { return (size / 2).cwiseMax(1); }

/// The levels below `top`, down to one voxel.
///
/// Each voxel is the mean of exactly the space that it covers, which is right for odd sizes. It
/// never looks past a face, so the levels of a volume that tiles also tile. Colours mix in linear
/// light, weighted by alpha, and bleed into clear voxels. An ink's index cannot be mixed, so the
/// commonest is taken.
std::vector<MipLevel> mipmapsBelow(const MipLevel& top, const Volume& volume);

/// Voxels at another size, by the same means.
VoxelArray resampledArray(const Voxels& voxels, const Size& size);

}  // namespace marble3d
