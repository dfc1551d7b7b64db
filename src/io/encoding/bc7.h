#pragma once

#include <marble3d/types.h>

namespace marble3d {

/// One BC7 block, from 4 by 4 texels row by row. A block that is wholly opaque or clear stays so.
std::array<std::uint8_t, 16> encodeBc7(const std::array<Color, 16>& texels);

}  // namespace marble3d
