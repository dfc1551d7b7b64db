#pragma once

#include <marble3d/types.h>

#include "core/base/binary.h"
#include "core/sampling/grid.h"

namespace marble3d {

/// The numbers are those of DXGI_FORMAT.
enum class DdsFormat : std::uint8_t {
  rgbaHalf = 10,
  rgbaSrgb = 29,
  red = 61,
  bc1Srgb = 72,
  bc4 = 80,
  bc7Srgb = 99,
};

/// A compressed block is this many texels wide and high, and one deep.
constexpr int kCompressedSide = 4;

inline VoxelBox compressedBlocksOf(const Size& size) {
  return blocksOf({Size::Zero(), size}, {kCompressedSide, kCompressedSide, 1});
}

/// Zero unless the format is compressed.
inline std::size_t bytesPerBlockOf(DdsFormat format) {
  if (format == DdsFormat::bc7Srgb) return 16;
  return format == DdsFormat::bc1Srgb || format == DdsFormat::bc4 ? 8 : 0;
}

/// The header of a volume. Its levels follow at once, the largest first.
Binary ddsHeader(const Size& size, std::size_t levels, DdsFormat format);

}  // namespace marble3d
