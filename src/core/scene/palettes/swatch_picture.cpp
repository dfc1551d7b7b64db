#include <png.h>

#include <algorithm>
#include <memory>

#include <utility>

#include "core/base/decode_picture.h"
#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/scene/palettes/readers.h"

namespace marble3d::palettes {

std::vector<Color> readSwatchPicture(std::string_view bytes, const std::string& name) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  const std::unique_ptr<png_image, decltype(&png_image_free)> freer(&image, png_image_free);
  const auto require = [&](int succeeded) {
    if (succeeded == 0) refuse("{}: is a damaged PNG ({}); save it again", name, image.message);
  };
  require(png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()));
  const std::size_t count = std::size_t{image.width} * image.height;
  requirePixels(count, name);
  image.format = PNG_FORMAT_RGBA;
  image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  std::vector<Color> pixels(count);
  require(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));

  std::vector<Color> colors;
  for (Color last{0, 0, 0, 0}; const Color pixel : pixels) {
    if (pixel == std::exchange(last, pixel)) continue;
    if (pixel.alpha > 0 && std::ranges::count(colors, pixel) == 0) colors.push_back(pixel);
    if (colors.size() > limits::kSwatches) return paletteOfPhotograph(pixels);
  }
  return colors;
}

}  // namespace marble3d::palettes
