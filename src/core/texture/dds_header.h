#pragma once

#include <marble3d/types.h>

#include "core/base/binary.h"
#include "core/sampling/grid.h"

namespace marble3d {

/// The numbers are those of DXGI_FORMAT.
enum class DdsFormat : std::uint8_t { rgbaHalf = 10, rgbaSrgb = 29, red = 61, bc1Srgb = 72 };

constexpr int kBc1BlockSide = 4;
constexpr std::size_t kBc1BlockBytes = 8;

inline VoxelBox bc1BlocksOf(const Size& size) {
  return blocksOf({Size::Zero(), size}, {kBc1BlockSide, kBc1BlockSide, 1});
}

/// The header of a volume. Its levels follow at once, the largest first.
Binary ddsHeader(const Size& size, std::size_t levels, DdsFormat format);

}  // namespace marble3d
