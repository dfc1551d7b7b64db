#include "io/images/image_file.h"

#include "core/base/color.h"
#include "core/base/limits.h"
#include "core/base/parallel.h"
#include "io/system/output_files.h"

namespace marble3d {

ImageFile::ImageFile(OutputFile& file, const ImageFormat& format, const ImageContent& content)
    : file_(&file),
      isFloat_(format.kind == ImageFormat::Kind::exr),
      layout_{content.size,     content.channels, format.bits,
              content.transfer, format.dpi,       content.comment},
      encoder_(isFloat_                                 ? exrEncoder(file, layout_)
               : format.kind == ImageFormat::Kind::tiff ? tiffEncoder(file, layout_)
                                                        : pngEncoder(file, layout_)) {}

template <class Sample, class SamplesAt>
void ImageFile::addSamples(std::size_t count, const SamplesAt& samplesAt) {
  constexpr std::size_t kPartBytes = 16 * limits::kMebibyte;
  const std::size_t width = layout_.size.x();
  const std::size_t channels = layout_.channels;
  const std::size_t perPart = std::min(count, (kPartBytes / layout_.rowBytes() + 1) * width);
  const Buffer<Sample> samples(perPart * channels);
  for (std::size_t first = 0; first < count; first += perPart) {
    const std::size_t size = std::min(perPart, count - first);
    parallelFor(std::size_t{0}, size, width, [&](std::size_t row) {
      for (std::size_t n = row; n < row + width; ++n) {
        const Eigen::Array<Sample, 4, 1> own = samplesAt(first + n);
        for (std::size_t channel = 0; channel < 4 && channel < channels; ++channel)
          samples[n * channels + channel] = own[channel];
      }
    });
    encoder_->addRows(bytesOf(std::span(samples.data(), size * channels)));
  }
}

template <class NumbersAt>
void ImageFile::addFloats(std::size_t count, const NumbersAt& numbersAt) {
  constexpr float kLargestHalf = 65504;
  if (layout_.bits == 32) return addSamples<float>(count, numbersAt);
  addSamples<Eigen::half>(count, [&](std::size_t n) {
    return numbersAt(n).min(kLargestHalf).template cast<Eigen::half>().eval();
  });
}

void ImageFile::add(std::span<const Color> pixels) {
  if (layout_.channels == sizeof(Color)) return encoder_->addRows(bytesOf(pixels));
  addSamples<std::uint8_t>(pixels.size(), [&](std::size_t n) {
    return Eigen::Array4<std::uint8_t>(pixels[n].red, pixels[n].green, pixels[n].blue, 0);
  });
}

void ImageFile::add(std::span<const FloatColor> pixels) {
  if (isFloat_) {
    return addFloats(pixels.size(), [&](std::size_t n) -> Eigen::Array4f {
      const auto [red, green, blue, alpha] = pixels[n];
      return Eigen::Array4f(red, green, blue, 1) * alpha;
    });
  }
  addSamples<std::uint16_t>(pixels.size(), [&](std::size_t n) {
    const auto [red, green, blue, alpha] = pixels[n];
    return Eigen::Array4<std::uint16_t>(srgb16Of(red), srgb16Of(green), srgb16Of(blue),
                                        levelOf<std::uint16_t>(alpha));
  });
}

void ImageFile::addNumbers(std::size_t count,
                           const std::function<Eigen::Array4f(std::size_t)>& numbersAt) {
  if (isFloat_) return addFloats(count, numbersAt);
  const auto addLevels = [&]<class Level>(Level) {
    addSamples<Level>(count, [&](std::size_t n) {
      return numbersAt(n).unaryExpr([](float number) { return levelOf<Level>(number); }).eval();
    });
  };
  layout_.bits == 8 ? addLevels(std::uint8_t{}) : addLevels(std::uint16_t{});
}

void ImageFile::finish() {
  encoder_->finish();
  file_->close();
}

}  // namespace marble3d
