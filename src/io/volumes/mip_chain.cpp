#include "io/volumes/mip_chain.h"

#include "core/base/memory.h"

namespace marble3d {

std::vector<MipLevel> readMipChain(const Export& work) {
  const VoxelArray& array = work.volume.arrays.front();
  const std::uint64_t bytes = cellCount(work.volume.all()) * array.bytesPerVoxel();
  // Unrounded mipmaps, or a compressed copy, take up to as much again.
  const bool plain = !work.options.mipmaps && work.options.compression != Compression::zstd;
  announceMemory(work.isMap ? "the map " + array.name : "the texture", plain ? bytes : 2 * bytes,
                 work.job);
  MipLevel top = readLevel(work.volume, work.job);
  std::vector<MipLevel> levels =
      work.options.mipmaps ? mipmapsBelow(top, work.volume) : std::vector<MipLevel>();
  levels.insert(levels.begin(), std::move(top));
  return levels;
}

}  // namespace marble3d
