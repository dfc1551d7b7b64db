// TIFF, through libtiff. Strips are compressed here, so that all the threads share that work.
#include <tiffio.h>

#include <array>
#include <exception>

#include "core/base/fail.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/base/version.h"
#include "io/encoding/deflate.h"
#include "io/encoding/image_encoder.h"
#include "io/encoding/rechunker.h"
#include "io/encoding/srgb_profile.h"
#include "io/system/output_files.h"

namespace marble3d {
namespace {

/// An OutputFile as libtiff's callbacks see it. No exception may pass through libtiff's C.
struct TiffStream {
  OutputFile* file;
  std::uint64_t position = 0;
  std::exception_ptr failure{};
  std::array<char, 256> message{};

  static tmsize_t write(thandle_t handle, void* data, tmsize_t size) {
    auto& stream = *static_cast<TiffStream*>(handle);
    try {
      stream.file->overwrite(stream.position, Bytes(static_cast<std::uint8_t*>(data), size));
      stream.position += size;
      return size;
    } catch (const Error&) {
      stream.failure = std::current_exception();
      return -1;
    }
  }

  static toff_t size(thandle_t handle) { return static_cast<TiffStream*>(handle)->file->size(); }

  static toff_t seek(thandle_t handle, toff_t offset, int whence) {
    std::uint64_t& position = static_cast<TiffStream*>(handle)->position;
    return position = offset + (whence == SEEK_END   ? size(handle)
                                : whence == SEEK_CUR ? position
                                                     : 0);
  }

  static int keepMessage(TIFF* /*tiff*/, void* handle, const char* /*module*/, const char* format,
                         va_list values) {
    auto& message = static_cast<TiffStream*>(handle)->message;
    std::ignore = std::vsnprintf(message.data(), message.size(), format, values);
    return 1;
  }

  TIFF* open(const char* mode) {
    const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(
        TIFFOpenOptionsAlloc(), TIFFOpenOptionsFree);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), keepMessage, this);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), keepMessage, this);
    return TIFFClientOpenExt(
        "", mode, this, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, write, seek,
        [](thandle_t) { return 0; }, size, nullptr, nullptr, options.get());
  }

  void require(bool isDone) const {
    if (failure) std::rethrow_exception(failure);
    if (!isDone) fail("{}: cannot be written: {}", utf8Of(file->path()), message.data());
  }
};

/// TIFF's horizontal predictor: each sample less the one to its left.
template <class Sample>
std::vector<std::uint8_t> packedStrip(Bytes rows, const ImageLayout& layout) {
  const std::span samples(reinterpret_cast<const Sample*>(rows.data()),
                          rows.size() / sizeof(Sample));
  const Buffer<Sample> differences(samples.size());
  const std::size_t width = layout.rowBytes() / sizeof(Sample);
  for (std::size_t first = 0; first < samples.size(); first += width) {
    const Sample* row = &samples[first];
    Sample* next = std::copy_n(row, layout.channels, &differences[first]);
    std::transform(row + layout.channels, row + width, row, next, std::minus<>());
  }
  return zlibCompress(bytesOf(differences), 1);
}

/// The compressed size is not known at the start, and noise can grow a little.
bool needsBigTiff(const ImageLayout& layout) {
  return 1.01 * static_cast<double>(layout.rowBytes()) * layout.size.y() >= 0x1p32;
}

class TiffEncoder final : public ImageEncoder {
 public:
  TiffEncoder(OutputFile& file, ImageLayout layout)
      : layout_(std::move(layout)),
        stream_{&file},
        tiff_(stream_.open(needsBigTiff(layout_) ? "w8" : "w"), TIFFCleanup),
        strips_(rowsPerStrip() * layout_.rowBytes(), [this](Bytes rows) { writeStrips(rows); }) {
    stream_.require(tiff_ != nullptr);
    describe();
  }

  void addRows(Bytes rows) final { strips_.add(rows); }

  void finish() final {
    strips_.finish();
    stream_.require(TIFFWriteDirectory(tiff_.get()) != 0);
    tiff_.reset();
  }

 private:
  [[nodiscard]] std::uint32_t rowsPerStrip() const {
    constexpr std::size_t kStripBytes = std::size_t{1} << 18U;
    return static_cast<std::uint32_t>(
        std::clamp<std::size_t>(kStripBytes / layout_.rowBytes(), 1, layout_.size.y()));
  }

  void describe() {
    const auto set = [&](std::uint32_t tag, auto... values) {
      stream_.require(TIFFSetField(tiff_.get(), tag, values...) != 0);
    };
    set(TIFFTAG_IMAGEWIDTH, layout_.size.x());
    set(TIFFTAG_IMAGELENGTH, layout_.size.y());
    set(TIFFTAG_SAMPLESPERPIXEL, layout_.channels);
    set(TIFFTAG_BITSPERSAMPLE, layout_.bits);
    set(TIFFTAG_PHOTOMETRIC, layout_.channels == 1 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
    set(TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    set(TIFFTAG_ROWSPERSTRIP, rowsPerStrip());
    set(TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE);
    set(TIFFTAG_PREDICTOR, PREDICTOR_HORIZONTAL);
    set(TIFFTAG_SOFTWARE, fmt::format("marble3d {}", kVersion).c_str());
    constexpr std::uint16_t kStraightAlpha = EXTRASAMPLE_UNASSALPHA;
    if (layout_.channels == 4) set(TIFFTAG_EXTRASAMPLES, 1, &kStraightAlpha);
    // The format requires a resolution, and 72 is what programs assume without one.
    set(TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
    set(TIFFTAG_XRESOLUTION, layout_.dpi.value_or(72));
    set(TIFFTAG_YRESOLUTION, layout_.dpi.value_or(72));
    if (layout_.transfer != Transfer::srgb) return;
    const Binary profile = srgbProfile();
    set(TIFFTAG_ICCPROFILE, static_cast<std::uint32_t>(profile.size()), profile.bytes().data());
  }

  void writeStrips(Bytes rows) {
    const std::size_t perStrip = rowsPerStrip() * layout_.rowBytes();
    std::vector<std::vector<std::uint8_t>> packed((rows.size() + perStrip - 1) / perStrip);
    parallelFor(std::size_t{0}, packed.size(), [&](std::size_t n) {
      const Bytes strip =
          rows.subspan(n * perStrip, std::min(perStrip, rows.size() - n * perStrip));
      packed[n] = layout_.bits == 8 ? packedStrip<std::uint8_t>(strip, layout_)
                                    : packedStrip<std::uint16_t>(strip, layout_);
    });
    for (std::vector<std::uint8_t>& strip : packed)
      stream_.require(TIFFWriteRawStrip(tiff_.get(), written_++, strip.data(), std::ssize(strip)) >
                      0);
  }

  ImageLayout layout_;
  TiffStream stream_;
  std::unique_ptr<TIFF, decltype(&TIFFCleanup)> tiff_;
  Rechunker strips_;
  std::uint32_t written_ = 0;
};

}  // namespace

void requireTiff(const std::filesystem::path& /*file*/) {}

std::unique_ptr<ImageEncoder> tiffEncoder(OutputFile& file, const ImageLayout& layout) {
  return std::make_unique<TiffEncoder>(file, layout);
}

}  // namespace marble3d
