#include "core/shader/pictures.h"

#include <png.h>

#include <algorithm>

#include "core/base/fail.h"

namespace marble3d::shader {

std::vector<const math::Mipmaps*> picturesOf(const SceneData& scene) {
  std::vector<const math::Mipmaps*> all;
  steps::forEachNested(scene.steps, [&](const steps::Step& step) {
    const auto* mask = std::get_if<steps::Where<steps::Decal>>(&step);
    const steps::Decal* decal = mask != nullptr ? &mask->shape : std::get_if<steps::Decal>(&step);
    if (decal == nullptr) return;
    for (const math::Mipmaps* maps : {decal->texels.colors.get(), decal->texels.coverage.get()}) {
      if (maps != nullptr && std::ranges::count(all, maps) == 0) all.push_back(maps);
    }
  });
  return all;
}

Bytes texelBytesOf(const math::Mipmaps& maps) {
  return bytesOf(maps.bytes).first(maps.size.cast<std::size_t>().prod() * maps.channels);
}

std::string pngOf(const math::Mipmaps& maps, bool isBottomUp) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = maps.size.x();
  image.height = maps.size.y();
  image.format = maps.channels == 1 ? PNG_FORMAT_GRAY : PNG_FORMAT_RGB;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string file(size, '\0');
  const int stride = maps.size.x() * maps.channels * (isBottomUp ? -1 : 1);
  if (png_image_write_to_memory(&image, file.data(), &size, 0, maps.bytes.data(), stride,
                                nullptr) == 0)
    fail("a picture cannot be written as a PNG: {}", image.message);
  file.resize(size);
  return file;
}

}  // namespace marble3d::shader
