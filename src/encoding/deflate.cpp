#include "encoding/deflate.h"

#include <libdeflate.h>

#include <memory>
#include <new>

namespace marble3d {

std::vector<std::uint8_t> zlibCompress(Bytes bytes, int level) {
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
      libdeflate_alloc_compressor(level), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  const Buffer<std::uint8_t> room(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()));
  const std::size_t size = libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(),
                                                    room.data(), room.size());
  return {room.data(), room.data() + size};
}

std::uint32_t crc32Of(Bytes bytes, std::uint32_t soFar) {
  return bytes.empty() ? soFar : libdeflate_crc32(soFar, bytes.data(), bytes.size());
}

}  // namespace marble3d
