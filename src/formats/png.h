#pragma once

#include <cstdint>
#include <vector>

#include "base/picture.h"
#include "formats/binary.h"

namespace marble3d {

/// Rows of 8-bit pixels, from the top down: sRGB with alpha for four channels, or plain data for
/// one.
Binary encodePng(Bytes pixels, const PictureSize& size, int channels);

Binary encodePng(const Picture& picture);

}  // namespace marble3d
