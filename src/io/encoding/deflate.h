#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/buffer.h"

namespace marble3d {

/// A whole zlib stream. Level 1 is the fastest, and 9 the smallest.
std::vector<std::uint8_t> zlibCompress(Bytes bytes, int level);

/// Returns an empty string unless the stream is valid and holds exactly `size` bytes.
std::string zlibDecompress(std::string_view stream, std::size_t size);

std::uint32_t crc32Of(Bytes bytes, std::uint32_t soFar = 0);
std::uint32_t adler32Of(Bytes bytes);

}  // namespace marble3d
