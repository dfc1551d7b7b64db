// A deflate encoder for the filtered rows of large pictures. It finds only runs of a repeated
// 4-byte word, which costs marble about 4% in size. In return it is several times as fast as
// libdeflate, and its pieces can be made in parallel and joined, which libdeflate's cannot.
#pragma once

#include <vector>

#include "core/base/buffer.h"

namespace marble3d {

/// Raw deflate blocks that end on a whole byte, none of them final. Each row is one byte and then
/// words, as in a PNG.
std::vector<std::uint8_t> deflateRuns(Bytes rows, std::size_t rowBytes);

}  // namespace marble3d
