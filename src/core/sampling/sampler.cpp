#include <marble3d/sampler.h>

#include "core/base/fail.h"
#include "core/sampling/bleeding.h"
#include "core/sampling/bricks.h"
#include "core/sampling/points.h"

namespace marble3d {

Sampler::Sampler(const Scene& scene, const Quality& quality)
    : compiled_(std::make_shared<CompiledScene>(scene, quality)) {}

const Scene& Sampler::scene() const { return compiled_->scene(); }
const Quality& Sampler::quality() const { return compiled_->quality(); }

std::vector<Sample> Sampler::sample(std::span<const Vector> points) const {
  return traceBackward(*compiled_, points);
}

std::vector<Vector> Sampler::forward(std::span<const Vector> points) const {
  return advect(*compiled_, points);
}

void Sampler::fill(std::span<Color> voxels, const Size& size, const Monitor& monitor) const {
  fillPart(voxels, size, {Size::Zero(), size}, monitor);
}

void Sampler::fillPart(std::span<Color> voxels, const Size& size, const VoxelBox& part,
                       const Monitor& monitor) const {
  checkVolumeSize(size);
  const VoxelBox region = checkedPart(size, part);
  if (voxels.size() != cellCount(region)) {
    refuse("{} voxels need a buffer of {} colours, not {}", describeSize(region.count),
           cellCount(region), voxels.size());
  }
  const Job job{monitor};
  const CompiledScene compiled = compiled_->within(job);
  forEachSlab(region, job, [&](const VoxelBox& slab) {
    sampleVoxels(compiled, size, slab,
                 voxels.subspan(indexIn(region, slab.first), cellCount(slab)));
  });
}

}  // namespace marble3d
