#include <marble3d/sampler.h>

#include "base/fail.h"
#include "sampling/bricks.h"
#include "sampling/points.h"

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
  const auto& [first, count] = part;
  checkVolumeSize(size);
  if (first.minCoeff() < 0 || count.minCoeff() < 1 ||
      (count.array() > (size - first).array()).any()) {
    refuse("{} voxels from ({}, {}, {}) are not a part of {}", describeSize(count), first.x(),
           first.y(), first.z(), describeSize(size));
  }
  const Region region{first, count};
  if (voxels.size() != region.count()) {
    refuse("{} voxels need a buffer of {} colours, not {}", describeSize(count), region.count(),
           voxels.size());
  }
  const Job job{monitor};
  const CompiledScene compiled = compiled_->within(job);
  const Grid grid = Grid::filling(scene().bounds(), size);
  forEachSlab(region, job, [&](const Region& slab) {
    sampleGrid(compiled, grid, slab, voxels.subspan(region.indexOf(slab.first), slab.count()));
  });
}

}  // namespace marble3d
