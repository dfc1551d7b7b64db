#pragma once

#include <functional>
#include <span>

#include "io/encoding/image_encoder.h"
#include "io/images/image_format.h"

namespace marble3d {

/// What an image file holds.
struct ImageContent {
  PictureSize size;
  int channels = 4;
  Transfer transfer = Transfer::srgb;
  std::string comment{};

  /// An opaque TIFF has no alpha, which print programs would take for a spot colour.
  static ImageContent ofColors(const PictureSize& size, const ImageFormat& format, bool isOpaque) {
    return {size, isOpaque && format.kind == ImageFormat::Kind::tiff ? 3 : 4};
  }
};

/// Converts pixels to the samples of a format, and writes them. It takes whole rows, from the top.
class ImageFile {
 public:
  ImageFile(OutputFile& file, const ImageFormat& format, const ImageContent& content);

  /// For a format that is not deep.
  void add(std::span<const Color> pixels);
  /// For a deep format. An EXR gets linear light with premultiplied alpha, and the others sRGB.
  void add(std::span<const FloatColor> pixels);

  /// For a map: adds `count` pixels. Each has the first few of `numbersAt(n)`, from 0 to 1.
  void addNumbers(std::size_t count, const std::function<Eigen::Array4f(std::size_t)>& numbersAt);

  /// Also closes the file.
  void finish();

 private:
  /// `samplesAt(n)` gives the four samples of a pixel.
  template <class Sample, class SamplesAt>
  void addSamples(std::size_t count, const SamplesAt& samplesAt);
  template <class NumbersAt>
  void addFloats(std::size_t count, const NumbersAt& numbersAt);

  OutputFile* file_;
  bool isFloat_;
  ImageLayout layout_;
  std::unique_ptr<ImageEncoder> encoder_;
};

/// A fraction from 0 to 1 as an unsigned integer that uses all its bits.
template <class Level>
Level levelOf(float fraction) {
  return static_cast<Level>(
      std::lround(std::clamp(fraction, 0.0F, 1.0F) * std::numeric_limits<Level>::max()));
}

template <class Pixel>
bool isOpaque(const PictureOf<Pixel>& picture) {
  return std::ranges::all_of(picture.pixels(),
                             [](const Pixel& pixel) { return pixel.alpha == Pixel().alpha; });
}

/// Writes a picture of colours that is all in memory.
template <class Pixel>
void writeImage(OutputFile& file, const ImageFormat& format, const PictureOf<Pixel>& picture,
                std::string comment = "") {
  ImageContent content = ImageContent::ofColors(picture.size(), format, isOpaque(picture));
  content.comment = std::move(comment);
  ImageFile image(file, format, content);
  image.add(picture.pixels());
  image.finish();
}

}  // namespace marble3d
