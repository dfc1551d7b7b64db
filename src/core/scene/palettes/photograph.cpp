#include "core/base/decode_picture.h"
#include "core/base/fail.h"
#include "core/base/main_colors.h"
#include "core/base/random.h"
#include "core/scene/palettes/readers.h"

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
  const std::optional<Picture> picture = decodePicture(bytesOf(bytes), name);
  if (!picture)
    refuse("{}: is a JPEG that is damaged, or of an unsupported kind; save it again", name);
  return paletteOfPhotograph(picture->pixels());
}

}  // namespace marble3d::palettes
