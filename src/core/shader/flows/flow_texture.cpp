#include "core/shader/flows/flow_texture.h"

#include "core/sampling/grid.h"

namespace marble3d::shader {
namespace {

/// Undoes the blur (side, 1 - 2 side, side) along a line of values, whose ends stay as they are.
void sharpen(Vector* line, std::ptrdiff_t stride, int count, double side) {
  std::vector<double> ofNext(count);
  for (int n = 1; n < count - 1; ++n) {
    const double pivot = 1 - 2 * side - side * ofNext[n - 1];
    ofNext[n] = side / pivot;
    line[n * stride] = (line[n * stride] - side * line[(n - 1) * stride]) / pivot;
  }
  for (int n = count - 2; n > 0; --n) line[n * stride] -= ofNext[n] * line[(n + 1) * stride];
}

}  // namespace

Eigen::Vector4d FlowTexture::filtered(const math::Vec3<double>& coordinates) const {
  const VoxelBox all{Size::Zero(), size};
  const Vector at = (Vector(coordinates.x, coordinates.y, coordinates.z)
                         .cwiseProduct(size.cast<double>())
                         .array() -
                     0.5)
                        .max(0)
                        .min(2 * middle().array());
  const Size first = at.cast<int>().cwiseMin(size - Size::Constant(2));
  Eigen::Vector4d sum = Eigen::Vector4d::Zero();
  for (int corner = 0; corner < 8; ++corner) {
    const Size cell = first + Size(corner & 1, corner >> 1 & 1, corner >> 2);
    const double weight = (1 - (at - cell.cast<double>()).array().abs()).prod();
    const Texel& texel = texels[indexIn(all, cell)];
    sum += weight * Eigen::Vector4<Eigen::half>(texel.data()).cast<float>().cast<double>();
  }
  return sum;
}

Vector FlowTexture::undo(const Vector& position) const {
  using Vec3 = math::Vec3<double>;
  const auto [x, y, z] =
      undo<double>(position, [&](const Vec3& at) { return Vec3(Vector(filtered(at).head<3>())); });
  return {x, y, z};
}

bool FlowTexture::hasHoleAt(const Vector& position) const {
  return hasHoles && filtered(toSampler(inTexels<double>(position))).w() < kHole;
}

void FlowTexture::store(std::vector<Vector> displacements) {
  // A B-spline then goes through the displacements. Straight lines miss them by least on average.
  const double side = isCubic ? 1.0 / 6 : 1.0 / 12;
  const VoxelBox all{Size::Zero(), size};
  for (int axis = 0; axis < 3; ++axis) {
    VoxelBox starts = all;
    starts.count[axis] = 1;
    for (std::size_t line = 0; line < cellCount(starts); ++line) {
      sharpen(&displacements[indexIn(all, cellAt(starts, line))], indexIn(all, Size::Unit(axis)),
              size[axis], side);
    }
  }
  texels.clear();
  for (const Vector& displacement : displacements) {
    const Eigen::Vector3<Eigen::half> half = displacement.cast<float>().cast<Eigen::half>();
    texels.push_back({half.x(), half.y(), half.z(), Eigen::half(1)});
  }
}

}  // namespace marble3d::shader
