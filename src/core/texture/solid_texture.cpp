// SolidTexture::open() reads stored volumes, so it is in io/inputs/open_texture.cpp.
#include <marble3d/solid_texture.h>

#include "core/texture/texture_data.h"

namespace marble3d {

SolidTexture::SolidTexture(const Sampler& sampler)
    : data_(std::make_shared<TextureData>(sampler)) {}
SolidTexture::SolidTexture(std::shared_ptr<const TextureData> data) : data_(std::move(data)) {}

bool SolidTexture::isStored() const { return data_->isStored(); }
bool SolidTexture::hasScene() const { return data_->hasScene(); }
const Scene& SolidTexture::scene() const { return data_->scene(); }
Sampler SolidTexture::sampler() const { return data_->sampler(); }
const Bounds& SolidTexture::bounds() const { return data_->bounds(); }
const std::vector<std::filesystem::path>& SolidTexture::files() const { return data_->files(); }

std::uint64_t SolidTexture::fingerprint(const Monitor& monitor) const {
  return data_->fingerprint({monitor});
}

std::string SolidTexture::check(const Monitor& monitor) const { return data_->check({monitor}); }

}  // namespace marble3d
