// libpng with zlib takes longer to write a slice than the slice takes to sample.
#include "io/encoding/png.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/parallel.h"
#include "io/encoding/deflate.h"
#include "io/encoding/run_deflate.h"
#include "io/system/output_files.h"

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

/// Each row becomes its filter's number, and then its differences from the row above. `above` is
/// the row before them all, and is empty at the top of the picture.
Buffer<std::uint8_t> filterRows(Bytes rows, Bytes above, std::size_t width, int bits) {
  constexpr std::uint8_t kNoFilter = 0;
  constexpr std::uint8_t kUpFilter = 2;
  Buffer<std::uint8_t> filtered(rows.size() / width * (width + 1));
  for (std::uint8_t* to = filtered.data(); !rows.empty(); to += width) {
    const Bytes row = rows.first(width);
    *to++ = above.empty() ? kNoFilter : kUpFilter;
    if (above.empty()) {
      std::ranges::copy(row, to);
    } else {
      std::transform(row.begin(), row.end(), above.begin(), to, std::minus<>());
    }
    for (std::size_t n = 0; bits == 16 && n < width; n += 2) std::swap(to[n], to[n + 1]);
    above = row;
    rows = rows.subspan(width);
  }
  return filtered;
}

}  // namespace

Binary opening(const ImageLayout& layout) {
  constexpr std::uint8_t kRgb = 2;
  constexpr std::uint8_t kGray = 0;
  constexpr std::uint8_t kRgba = 6;
  const std::uint8_t kind = layout.channels == 1 ? kGray : layout.channels == 3 ? kRgb : kRgba;
  Binary header;
  header.add(bigEndian(layout.size.x())).add(bigEndian(layout.size.y()));
  header.add(std::array<std::uint8_t, 5>{static_cast<std::uint8_t>(layout.bits), kind, 0, 0, 0});
  Binary file;
  file.text("\x89PNG\r\n\x1A\n");
  addChunk(file, "IHDR", header.bytes());
  if (layout.channels > 1 && layout.transfer == Transfer::srgb)
    addChunk(file, "sRGB", std::array<std::uint8_t, 1>{0});
  if (layout.dpi) {
    constexpr double kMetersPerInch = 0.0254;
    constexpr std::array<std::uint8_t, 1> kUnitIsMeter{1};
    const auto density = bigEndian(std::lround(*layout.dpi / kMetersPerInch));
    addChunk(file, "pHYs", Binary().add(density).add(density).add(kUnitIsMeter).bytes());
  }
  return file;
}

std::vector<std::uint8_t> packedRows(Bytes pixels, int rows, int level) {
  return zlibCompress(filterRows(pixels, {}, pixels.size() / rows, 8), level);
}

}  // namespace png

namespace {

class PngEncoder final : public ImageEncoder {
 public:
  PngEncoder(ImageLayout layout, std::function<void(Bytes)> write)
      : layout_(std::move(layout)), write_(std::move(write)) {
    write_(png::opening(layout_).bytes());
  }

  void addRows(Bytes rows) final {
    constexpr std::size_t kMostInOnePiece = std::size_t{1} << 20U;
    constexpr std::array<std::uint8_t, 2> kZlibHeader{0x78, 0x01};
    const std::size_t width = layout_.rowBytes();
    if (rows.size() == width * layout_.size.y() && rows.size() <= kMostInOnePiece)
      return writeChunk("IDAT", zlibCompress(png::filterRows(rows, {}, width, layout_.bits), 1));
    if (lastRow_.empty()) writeChunk("IDAT", kZlibHeader);
    addBands(rows);
    lastRow_.assign(rows.last(width).begin(), rows.end());
  }

  void finish() final {
    constexpr std::array<std::uint8_t, 2> kEmptyFinalBlock{0x03, 0x00};
    if (!lastRow_.empty())
      writeChunk("IDAT", Binary().add(kEmptyFinalBlock).add(png::bigEndian(checksum_)).bytes());
    if (!layout_.comment.empty()) writeChunk("tEXt", bytesOf(layout_.comment));
    writeChunk("IEND", {});
  }

 private:
  void writeChunk(std::string_view type, Bytes data) const {
    Binary chunk;
    png::addChunk(chunk, type, data);
    write_(chunk.bytes());
  }

  /// Compresses bands of rows in parallel, each into a chunk of its own.
  void addBands(Bytes rows) {
    constexpr std::size_t kBandBytes = std::size_t{1} << 18U;
    struct Band {
      Binary chunk;
      std::uint32_t checksum = 0;
      std::size_t size = 0;
    };
    const std::size_t width = layout_.rowBytes();
    const std::size_t perBand = (kBandBytes / width + 1) * width;
    std::vector<Band> bands((rows.size() + perBand - 1) / perBand);
    parallelFor(std::size_t{0}, bands.size(), [&](std::size_t n) {
      const std::size_t first = n * perBand;
      const auto filtered = png::filterRows(
          rows.subspan(first, std::min(perBand, rows.size() - first)),
          n > 0 ? rows.subspan(first - width, width) : lastRow_, width, layout_.bits);
      bands[n] = {{}, adler32Of(filtered), filtered.size()};
      png::addChunk(bands[n].chunk, "IDAT", deflateRuns(filtered, width + 1));
    });
    for (Band& band : bands) {
      write_(std::exchange(band.chunk, {}).bytes());
      checksum_ = adler32_combine(checksum_, band.checksum, static_cast<z_off_t>(band.size));
    }
  }

  ImageLayout layout_;
  std::function<void(Bytes)> write_;
  std::vector<std::uint8_t> lastRow_;  ///< Empty until there is a band.
  uLong checksum_ = adler32Of({});
};

Binary encodeWhole(Bytes pixels, const ImageLayout& layout) {
  Binary file;
  PngEncoder encoder(layout, [&](Bytes bytes) { file.add(bytes); });
  encoder.addRows(pixels);
  encoder.finish();
  return file;
}

}  // namespace

std::unique_ptr<ImageEncoder> pngEncoder(OutputFile& file, const ImageLayout& layout) {
  return std::make_unique<PngEncoder>(layout, [&file](Bytes bytes) { file.write(bytes); });
}

Binary encodePng(Bytes pixels, const PictureSize& size, int channels, Transfer transfer) {
  return encodeWhole(pixels, {size, channels, 8, transfer});
}

Binary encodePng(const std::vector<std::uint16_t>& numbers, const PictureSize& size, int channels) {
  return encodeWhole(bytesOf(numbers), {size, channels, 16, Transfer::linear});
}

Binary encodePng(const Picture& picture, Transfer transfer) {
  return encodePng(bytesOf(picture.pixels()), picture.size(), sizeof(Color), transfer);
}

}  // namespace marble3d
