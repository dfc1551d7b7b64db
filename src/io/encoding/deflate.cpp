#include "io/encoding/deflate.h"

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

std::string zlibDecompress(std::string_view stream, std::size_t size) {
  constexpr std::size_t kBestRatio = 1032;  // That deflate can reach.
  if (size > kBestRatio * stream.size()) return "";
  const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)>
      decompressor(libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!decompressor) throw std::bad_alloc();
  std::string bytes(size, '\0');
  if (libdeflate_zlib_decompress(decompressor.get(), stream.data(), stream.size(), bytes.data(),
                                 size, nullptr) != LIBDEFLATE_SUCCESS)
    bytes.clear();
  return bytes;
}

std::uint32_t crc32Of(Bytes bytes, std::uint32_t soFar) {
  return bytes.empty() ? soFar : libdeflate_crc32(soFar, bytes.data(), bytes.size());
}

std::uint32_t adler32Of(Bytes bytes) { return libdeflate_adler32(1, bytes.data(), bytes.size()); }

}  // namespace marble3d
