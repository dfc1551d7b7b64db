// libpng with zlib takes longer to write a slice than the slice takes to sample.
#include "io/encoding/png.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/parallel.h"
#include "io/encoding/deflate.h"
#include "io/encoding/run_deflate.h"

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

/// Rows from `first` up to `end`. Each is its filter's number, and then its differences from the
/// row above.
Buffer<std::uint8_t> filterRows(Bytes pixels, std::size_t width, std::size_t first,
                                std::size_t end) {
  constexpr std::uint8_t kNoFilter = 0;
  constexpr std::uint8_t kUpFilter = 2;
  Buffer<std::uint8_t> filtered((end - first) * (width + 1));
  for (std::size_t y = first; y < end; ++y) {
    const std::uint8_t* row = &pixels[y * width];
    std::uint8_t* to = &filtered[(y - first) * (width + 1)];
    *to++ = y == 0 ? kNoFilter : kUpFilter;
    if (y == 0) {
      std::copy_n(row, width, to);
    } else {
      std::transform(row, row + width, row - width, to, std::minus<>());
    }
  }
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
  return zlibCompress(filterRows(pixels, pixels.size() / rows, 0, rows), level);
}

}  // namespace png

namespace {

/// Compresses bands of rows in parallel, each into a chunk of its own.
void addBands(Binary& file, Bytes pixels, std::size_t rows) {
  constexpr std::size_t kBandBytes = std::size_t{1} << 18U;
  struct Band {
    Binary chunk;
    std::uint32_t checksum = 0;
    std::size_t size = 0;
  };
  const std::size_t width = pixels.size() / rows;
  const std::size_t perBand = kBandBytes / width + 1;
  std::vector<Band> bands((rows + perBand - 1) / perBand);
  parallelFor(std::size_t{0}, bands.size(), [&](std::size_t n) {
    const auto filtered =
        png::filterRows(pixels, width, n * perBand, std::min((n + 1) * perBand, rows));
    bands[n] = {{}, adler32Of(filtered), filtered.size()};
    png::addChunk(bands[n].chunk, "IDAT", deflateRuns(filtered, width + 1));
  });

  constexpr std::array<std::uint8_t, 2> kZlibHeader{0x78, 0x01};
  constexpr std::array<std::uint8_t, 2> kEmptyFinalBlock{0x03, 0x00};
  std::size_t size = file.size() + kBandBytes;
  for (const Band& band : bands) size += band.chunk.size();
  file.reserve(size);
  png::addChunk(file, "IDAT", kZlibHeader);
  uLong checksum = adler32Of({});
  for (Band& band : bands) {
    file.add(std::exchange(band.chunk, {}).bytes());
    checksum = adler32_combine(checksum, band.checksum, static_cast<z_off_t>(band.size));
  }
  png::addChunk(file, "IDAT", Binary().add(kEmptyFinalBlock).add(png::bigEndian(checksum)).bytes());
}

Binary withPixels(Binary file, Bytes pixels, int rows) {
  constexpr std::size_t kMostInOnePiece = std::size_t{1} << 20U;
  if (pixels.size() > kMostInOnePiece) {
    addBands(file, pixels, rows);
  } else {
    png::addChunk(file, "IDAT", png::packedRows(pixels, rows, 1));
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
