#pragma once

#include <marble3d/picture.h>

#include <array>
#include <cstdint>
#include <vector>

#include "core/base/binary.h"
#include "io/encoding/image_encoder.h"

namespace marble3d {

/// Rows of 8-bit pixels from the top down, with one channel of numbers or four of RGBA.
Binary encodePng(Bytes pixels, const PictureSize& size, int channels,
                 Transfer transfer = Transfer::srgb);

Binary encodePng(const Picture& picture, Transfer transfer = Transfer::srgb);

/// Encodes a 16-bit PNG, with one channel or three.
Binary encodePng(const std::vector<std::uint16_t>& numbers, const PictureSize& size, int channels);

/// The parts of the file, for those who add more.
namespace png {

/// The signature, and the chunks that describe the pixels.
Binary opening(const ImageLayout& layout);
/// Filtered and compressed, at a level from 1 to 9.
std::vector<std::uint8_t> packedRows(Bytes pixels, int rows, int level);
void addChunk(Binary& file, std::string_view type, Bytes data);
std::array<std::uint8_t, 4> bigEndian(std::size_t number);

}  // namespace png

}  // namespace marble3d
