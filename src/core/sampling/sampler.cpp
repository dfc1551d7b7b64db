#include <marble3d/sampler.h>

#include "core/base/fail.h"
#include "core/base/options.h"
#include "core/sampling/bleeding.h"
#include "core/sampling/bricks.h"
#include "core/sampling/points.h"

namespace marble3d {
namespace {

/// Checks the request, and calls `fill` with each slab of the part and with its share of the
/// voxels.
template <class Voxel, class Fill>
void fillInSlabs(std::span<Voxel> voxels, const Size& size, const VoxelBox& part,
                 const Monitor& monitor, const Fill& fill) {
  checkVolumeSize(size);
  checkPart(size, part);
  if (voxels.size() != cellCount(part)) {
    refuse("{} voxels need a buffer of {} colours, not {}", describeSize(part.count),
           cellCount(part), voxels.size());
  }
  forEachSlab(part, {monitor}, [&](const VoxelBox& slab) {
    fill(slab, voxels.subspan(indexIn(part, slab.first), cellCount(slab)));
  });
}

}  // namespace

Sampler::Sampler(const Scene& scene, const Quality& quality)
    : compiled_(std::make_shared<CompiledScene>(scene, quality)) {}

const Scene& Sampler::scene() const { return compiled_->scene(); }
const Quality& Sampler::quality() const { return compiled_->quality(); }

std::vector<Sample> Sampler::sample(std::span<const Vector> points) const {
  return traceBackward(*compiled_, points);
}

std::vector<FloatColor> Sampler::floatColors(std::span<const Vector> points) const {
  std::vector<FloatColor> colors;
  colors.reserve(points.size());
  for (const LinearColor& mixed : shade(compiled_->withFloatInks(), points))
    colors.push_back(toFloatColor(mixed));
  return colors;
}

std::vector<Color> Sampler::filteredColors(std::span<const Vector> points, double spacing) const {
  if (points.size() % 4 != 0)
    refuse("filtered points come in fours, and there are {}", points.size());
  requireNotNegative("spacing", spacing);
  std::vector<Color> colors;
  colors.reserve(points.size());
  for (const LinearColor& mixed : shade(*compiled_, points, spacing))
    colors.push_back(toColor(mixed));
  return colors;
}

std::vector<Vector> Sampler::forward(std::span<const Vector> points) const {
  return advect(*compiled_, points);
}

void Sampler::fill(std::span<Color> voxels, const Size& size, const Monitor& monitor) const {
  fillPart(voxels, size, {Size::Zero(), size}, monitor);
}

void Sampler::fillPart(std::span<Color> voxels, const Size& size, const VoxelBox& part,
                       const Monitor& monitor) const {
  const CompiledScene compiled = compiled_->within({monitor});
  fillInSlabs(voxels, size, part, monitor, [&](const VoxelBox& slab, std::span<Color> some) {
    sampleVoxels(compiled, size, slab, some);
  });
}

void Sampler::fillFloat(std::span<FloatColor> voxels, const Size& size, const VoxelBox& part,
                        const Monitor& monitor) const {
  const CompiledScene compiled = compiled_->withFloatInks().within({monitor});
  fillInSlabs(voxels, size, part, monitor, [&](const VoxelBox& slab, std::span<FloatColor> some) {
    sampleVoxels(compiled, size, slab, some);
  });
}

}  // namespace marble3d
