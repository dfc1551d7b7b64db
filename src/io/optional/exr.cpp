// OpenEXR scan lines, with lossless ZIP compression.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfIO.h>
#include <ImfOutputFile.h>
#include <ImfStandardAttributes.h>
#include <ImfThreading.h>

#include <exception>

#include "core/base/fail.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "io/encoding/image_encoder.h"
#include "io/system/output_files.h"

namespace marble3d {
namespace {

/// An OutputFile as OpenEXR sees it. A failure is kept for later, since OpenEXR writes its table of
/// offsets in a destructor, and would drop an exception there.
class ExrStream final : public Imf::OStream {
 public:
  explicit ExrStream(OutputFile& file) : OStream(utf8Of(file.path()).c_str()), file_(&file) {}

  void write(const char* data, int size) final {
    try {
      if (!failure_) file_->overwrite(position_, bytesOf(std::span(data, size)));
    } catch (const Error&) {
      failure_ = std::current_exception();
    }
    position_ += size;
  }
  std::uint64_t tellp() final { return position_; }
  void seekp(std::uint64_t position) final { position_ = position; }

  void throwAnyFailure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  OutputFile* file_;
  std::uint64_t position_ = 0;
  std::exception_ptr failure_;
};

class ExrEncoder final : public ImageEncoder {
 public:
  ExrEncoder(OutputFile& file, ImageLayout layout) : layout_(std::move(layout)), stream_(file) {
    Imf::Header header(layout_.size.x(), layout_.size.y());
    header.compression() = Imf::ZIP_COMPRESSION;
    header.zipCompressionLevel() = 1;
    for (int channel = 0; channel < layout_.channels; ++channel)
      header.channels().insert(nameOf(channel), Imf::Channel(type()));
    // The default is Rec. 709, whose primaries are those of sRGB.
    if (layout_.transfer == Transfer::srgb) Imf::addChromaticities(header, {});
    if (layout_.dpi) Imf::addXDensity(header, static_cast<float>(*layout_.dpi));
    // OpenEXR has one pool of threads for the process. A program's own choice of its size stands.
    if (Imf::globalThreadCount() == 0 && threadCount() > 1)
      Imf::setGlobalThreadCount(threadCount());
    output_.emplace(stream_, header, threadCount() - 1);
  }

  void addRows(Bytes rows) final {
    const int count = static_cast<int>(rows.size() / layout_.rowBytes());
    const std::size_t sampleBytes = layout_.bits / 8;
    Imf::OutputFile& output = output_.value();
    Imf::FrameBuffer frame;
    for (int channel = 0; channel < layout_.channels; ++channel) {
      frame.insert(nameOf(channel),
                   Imf::Slice::Make(type(), &rows[channel * sampleBytes],
                                    {0, output.currentScanLine()}, layout_.size.x(), count,
                                    layout_.channels * sampleBytes, layout_.rowBytes()));
    }
    output.setFrameBuffer(frame);
    output.writePixels(count);
    stream_.throwAnyFailure();
  }

  void finish() final {
    output_.reset();
    stream_.throwAnyFailure();
  }

 private:
  [[nodiscard]] Imf::PixelType type() const { return layout_.bits == 16 ? Imf::HALF : Imf::FLOAT; }
  [[nodiscard]] std::string nameOf(int channel) const {
    return {layout_.channels == 1 ? 'Y' : "RGBA"[channel]};
  }

  ImageLayout layout_;
  ExrStream stream_;
  std::optional<Imf::OutputFile> output_;
};

}  // namespace

void requireExr(const std::filesystem::path& /*file*/) {}

std::unique_ptr<ImageEncoder> exrEncoder(OutputFile& file, const ImageLayout& layout) {
  return std::make_unique<ExrEncoder>(file, layout);
}

}  // namespace marble3d
