// libpng with zlib takes longer to write a slice than the slice takes to sample. libdeflate does
// not.
#include "io/encoding/png.h"

#include <algorithm>
#include <array>

#include "core/base/parallel.h"
#include "io/encoding/deflate.h"

namespace marble3d {
namespace png {

std::array<std::uint8_t, 4> bigEndian(std::size_t number) {
  auto bytes = std::bit_cast<std::array<std::uint8_t, 4>>(static_cast<std::uint32_t>(number));
  std::ranges::reverse(bytes);
  return bytes;
}

void addChunk(Binary& file, std::string_view type, Bytes data) {
  file.add(bigEndian(data.size())).text(type).add(data);
  file.add(bigEndian(crc32Of(data, crc32Of(bytesOf(type)))));
}

namespace {

/// Each row is its filter's number, and then its differences from the row above.
Buffer<std::uint8_t> filterRows(Bytes pixels, std::size_t rows) {
  constexpr std::uint8_t kNoFilter = 0;
  constexpr std::uint8_t kUpFilter = 2;
  const std::size_t width = pixels.size() / rows;
  Buffer<std::uint8_t> filtered(rows * (width + 1));
  filtered[0] = kNoFilter;
  std::ranges::copy(pixels.first(width), &filtered[1]);
  parallelFor(std::size_t{1}, rows, [&](std::size_t y) {
    const std::uint8_t* row = &pixels[y * width];
    filtered[y * (width + 1)] = kUpFilter;
    std::transform(row, row + width, row - width, &filtered[y * (width + 1) + 1], std::minus<>());
  });
  return filtered;
}

}  // namespace

Binary opening(const PictureSize& size, int channels, Transfer transfer, std::uint8_t bits) {
  constexpr std::uint8_t kRgb = 2;
  constexpr std::uint8_t kGray = 0;
  constexpr std::uint8_t kRgba = 6;
  Binary header;
  header.add(bigEndian(size.x())).add(bigEndian(size.y()));
  header.add(std::array<std::uint8_t, 5>{bits,
                                         channels == 1   ? kGray
                                         : channels == 3 ? kRgb
                                                         : kRgba,
                                         0, 0, 0});
  Binary file;
  file.text("\x89PNG\r\n\x1A\n");
  addChunk(file, "IHDR", header.bytes());
  if (channels > 1 && transfer == Transfer::srgb)
    addChunk(file, "sRGB", std::array<std::uint8_t, 1>{0});
  return file;
}

std::vector<std::uint8_t> packedRows(Bytes pixels, int rows, int level) {
  return zlibCompress(filterRows(pixels, rows), level);
}

}  // namespace png

namespace {

Binary withPixels(Binary file, Bytes pixels, int rows) {
  constexpr std::size_t kChunkBytes = std::size_t{1} << 20U;
  const std::vector<std::uint8_t> stream = png::packedRows(pixels, rows, 1);
  for (std::size_t at = 0; at < stream.size(); at += kChunkBytes) {
    png::addChunk(file, "IDAT",
                  Bytes(stream).subspan(at, std::min(kChunkBytes, stream.size() - at)));
  }
  png::addChunk(file, "IEND", {});
  return file;
}

}  // namespace

Binary encodePng(Bytes pixels, const PictureSize& size, int channels, Transfer transfer) {
  return withPixels(png::opening(size, channels, transfer), pixels, size.y());
}

Binary encodePng(std::vector<std::uint16_t> numbers, const PictureSize& size, int channels) {
  for (std::uint16_t& number : numbers) number = std::rotl(number, 8);  // To big-endian.
  return withPixels(png::opening(size, channels, Transfer::linear, 16), bytesOf(numbers), size.y());
}

Binary encodePng(const Picture& picture, Transfer transfer) {
  return encodePng(bytesOf(picture.pixels()), picture.size(), sizeof(Color), transfer);
}

}  // namespace marble3d
