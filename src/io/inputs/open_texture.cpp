#include <marble3d/solid_texture.h>

#include "core/base/text.h"
#include "core/texture/texture_data.h"
#include "io/inputs/open_volume.h"

namespace marble3d {

SolidTexture SolidTexture::open(const std::filesystem::path& fileOrName,
                                const SceneOptions& options, const Quality& quality) {
  const bool isVolume = extensionOf(fileOrName) == ".vti" || extensionOf(fileOrName) == ".pvti";
  const auto data = isVolume
                        ? std::make_shared<TextureData>(openVolume(fileOrName), options, quality)
                        : std::make_shared<TextureData>(Scene::load(fileOrName, options), quality);
  data->reopen = [=] { return open(fileOrName, options, quality); };
  return SolidTexture(data);
}

}  // namespace marble3d
