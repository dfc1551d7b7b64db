// SolidTexture::open() reads stored volumes, so it is in io/inputs/open_texture.cpp.
#include <marble3d/solid_texture.h>

#include "core/base/fail.h"
#include "core/texture/texture_data.h"

namespace marble3d {
namespace {

template <class Voxel>
void fillWhole(const TextureData& data, std::span<Voxel> voxels, const Size& size, const Job& job) {
  const Volume volume = data.volume({.size = size, .bits = 8 * int{sizeof(Voxel::alpha)}}, job);
  if (voxels.size() != cellCount(volume.all())) {
    refuse("{} voxels need a buffer of {} colours, not {}", describeSize(size),
           cellCount(volume.all()), voxels.size());
  }
  readWhole(volume.arrays.front(), volume.all(), job,
            {reinterpret_cast<std::uint8_t*>(voxels.data()), voxels.size_bytes()});
}

}  // namespace

SolidTexture::SolidTexture(const Sampler& sampler)
    : data_(std::make_shared<TextureData>(sampler)) {}
SolidTexture::SolidTexture(std::shared_ptr<const TextureData> data) : data_(std::move(data)) {}

bool SolidTexture::isStored() const { return data_->isStored(); }
bool SolidTexture::hasScene() const { return data_->hasScene(); }
const Scene& SolidTexture::scene() const { return data_->scene(); }
Sampler SolidTexture::sampler() const { return data_->sampler(); }
const Bounds& SolidTexture::bounds() const { return data_->bounds(); }
const std::vector<std::filesystem::path>& SolidTexture::files() const { return data_->files(); }

Size SolidTexture::sizeFor(std::optional<int> longestSide) const {
  return data_->sizeFor({.size = longestSide});
}

void SolidTexture::fill(std::span<Color> voxels, const Size& size, const Monitor& monitor) const {
  fillWhole(*data_, voxels, size, {monitor});
}

void SolidTexture::fillFloat(std::span<FloatColor> voxels, const Size& size,
                             const Monitor& monitor) const {
  fillWhole(*data_, voxels, size, {monitor});
}

std::uint64_t SolidTexture::fingerprint(const Monitor& monitor) const {
  return data_->fingerprint({monitor});
}

std::string SolidTexture::check(const Monitor& monitor) const { return data_->check({monitor}); }

}  // namespace marble3d
