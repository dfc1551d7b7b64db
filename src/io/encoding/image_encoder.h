// The image formats, each of which takes its rows a few at a time.
#pragma once

#include <marble3d/picture.h>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "core/base/buffer.h"

namespace marble3d {

class OutputFile;

/// Whether samples are colours, or numbers that no reader should convert.
enum class Transfer : std::uint8_t { srgb, linear };

struct ImageLayout {
  PictureSize size;
  int channels = 4;  ///< One for grey, three for RGB, or four for RGBA.
  /// Of each sample: an integer in a PNG or a TIFF, and a half or a float in an EXR.
  int bits = 8;
  Transfer transfer = Transfer::srgb;
  std::optional<double> dpi{};
  std::string comment{};  ///< Only a PNG keeps it.

  [[nodiscard]] std::size_t rowBytes() const {
    return static_cast<std::size_t>(size.x()) * channels * bits / 8;
  }
};

class ImageEncoder {
 public:
  ImageEncoder() = default;
  ImageEncoder(const ImageEncoder&) = delete;
  ImageEncoder& operator=(const ImageEncoder&) = delete;
  virtual ~ImageEncoder() = default;

  /// Takes whole rows from the top down, with samples in this machine's byte order.
  virtual void addRows(Bytes rows) = 0;
  virtual void finish() = 0;
};

// These throw InputError in a build without the format's library.
void requireTiff(const std::filesystem::path& file);
void requireExr(const std::filesystem::path& file);

// The file must outlive its encoder.
std::unique_ptr<ImageEncoder> pngEncoder(OutputFile& file, const ImageLayout& layout);
std::unique_ptr<ImageEncoder> tiffEncoder(OutputFile& file, const ImageLayout& layout);
std::unique_ptr<ImageEncoder> exrEncoder(OutputFile& file, const ImageLayout& layout);

}  // namespace marble3d
