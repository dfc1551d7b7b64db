#pragma once

#include <marble3d/picture.h>

#include <cstdint>
#include <vector>

#include "encoding/binary.h"

namespace marble3d {

/// Whether bytes are colours, or numbers that no reader should convert.
enum class Transfer : std::uint8_t { srgb, linear };

/// Rows of 8-bit pixels from the top down, with one channel of numbers or four of RGBA.
Binary encodePng(Bytes pixels, const PictureSize& size, int channels,
                 Transfer transfer = Transfer::srgb);

Binary encodePng(const Picture& picture, Transfer transfer = Transfer::srgb);

}  // namespace marble3d
