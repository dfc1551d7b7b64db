#include "core/base/decode_picture.h"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_JPEG
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#include <stb/stb_image.h>

#include <memory>

#include "core/base/fail.h"
#include "core/base/limits.h"

namespace marble3d {

std::optional<PictureSize> storedSizeOf(Bytes bytes) {
  PictureSize size;
  int channels = 0;
  if (stbi_info_from_memory(bytes.data(), static_cast<int>(bytes.size()), &size.x(), &size.y(),
                            &channels) == 0)
    return std::nullopt;
  return size;
}

std::optional<Picture> decodePicture(Bytes bytes, const std::string& name) {
  const auto length = static_cast<int>(bytes.size());
  PictureSize size = storedSizeOf(bytes).value_or(PictureSize::Zero());
  if (size.isZero()) return std::nullopt;
  int channels = 0;
  requirePixels(size.cast<std::size_t>().prod(), name);
  const std::unique_ptr<std::uint8_t, decltype(&stbi_image_free)> pixels(
      stbi_load_from_memory(bytes.data(), length, &size.x(), &size.y(), &channels, sizeof(Color)),
      stbi_image_free);
  if (pixels == nullptr) return std::nullopt;
  Picture picture(size);
  std::ranges::copy(viewAs<Color>({pixels.get(), picture.pixels().size_bytes()}),
                    picture.pixels().begin());
  return picture;
}

void requirePixels(std::size_t count, const std::string& name) {
  if (count > limits::kPicturePixels)
    refuse("{}: has more than the limit of {} pixels", name, limits::kPicturePixels);
}

}  // namespace marble3d
