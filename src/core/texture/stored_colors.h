#pragma once

#include <marble3d/types.h>

#include "core/base/buffer.h"

namespace marble3d {

/// The voxels of a stored array with 3 or 4 components: 8-bit sRGB, or floats in linear light.
Buffer<Color> storedColors(Bytes array, int components, bool isFloat);

}  // namespace marble3d
