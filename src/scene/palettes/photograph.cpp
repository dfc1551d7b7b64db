#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_JPEG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#include <stb/stb_image.h>

#include <memory>

#include "base/buffer.h"
#include "base/fail.h"
#include "base/input_file.h"
#include "base/main_colors.h"
#include "base/random.h"
#include "scene/palettes/readers.h"

namespace marble3d::palettes {

std::vector<Color> paletteOfPhotograph(std::span<const Color> pixels) {
  constexpr std::size_t kColors = 8;
  constexpr std::size_t kEnoughPixels = 100'000;
  if (pixels.size() <= kEnoughPixels) return mainColors(pixels, kColors);
  Random random(0);
  std::vector<Color> some(kEnoughPixels);
  for (Color& color : some) color = pixels[random.bits() % pixels.size()];
  return mainColors(some, kColors);
}

std::vector<Color> readJpeg(std::string_view bytes, const std::string& name) {
  const auto require = [&](bool succeeded) {
    if (!succeeded) refuse("{}: is a JPEG that is damaged, or of a rare kind; save it again", name);
  };
  const std::uint8_t* const data = bytesOf(bytes).data();
  const auto size = static_cast<int>(bytes.size());
  int width = 0;
  int height = 0;
  int channels = 0;
  require(stbi_info_from_memory(data, size, &width, &height, &channels) != 0);
  const std::size_t count = static_cast<std::size_t>(width) * height;
  requirePixels(count, name);
  const std::unique_ptr<std::uint8_t, decltype(&stbi_image_free)> pixels(
      stbi_load_from_memory(data, size, &width, &height, &channels, sizeof(Color)),
      stbi_image_free);
  require(pixels != nullptr);
  return paletteOfPhotograph(viewAs<Color>({pixels.get(), count * sizeof(Color)}));
}

}  // namespace marble3d::palettes
