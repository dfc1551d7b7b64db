#include "core/texture/voxels.h"

#include <algorithm>

namespace marble3d {

Voxels::Voxels(const Size& size, const Bounds& bounds, Buffer<Color> colors)
    : all_{Size::Zero(), size},
      bounds_(bounds),
      spacing_(Grid::filling(bounds, size).steps.diagonal()),
      colors_(std::make_shared<Buffer<Color>>(std::move(colors))) {}

void Voxels::copy(const VoxelBox& region, std::span<Color> into) const {
  forEachRow(region, [&](const Size& row) {
    std::copy_n(&colors()[indexIn(all_, row)], region.count.x(), &into[indexIn(region, row)]);
  });
}

Vector Voxels::inVoxels(const Vector& point) const {
  const Vector place = (point - bounds_.min).cwiseQuotient(spacing_).array() - 0.5;
  return place.cwiseMax(0).cwiseMin((size() - Size::Ones()).cast<double>());
}

Color Voxels::nearest(const Vector& point) const {
  // The slack sends every point on a face between two voxels to the same side.
  return colors()[indexIn(all_, (inVoxels(point).array() + (0.5 + 1e-9)).cast<int>())];
}

LinearColor Voxels::blended(const Vector& point) const {
  const Vector place = inVoxels(point);
  const Size below = place.cast<int>();
  const Eigen::Array3f upper = (place - below.cast<double>()).cast<float>();
  LinearColor sum = LinearColor::Zero();
  for (int corner = 0; corner < 8; ++corner) {
    const Size step(corner & 1, corner >> 1 & 1, corner >> 2);
    const float weight = (step.array() == 1).select(upper, 1 - upper).prod();
    if (weight > 0) sum += weight * toLinear(colors()[indexIn(all_, below + step)]);
  }
  return sum;
}

}  // namespace marble3d
