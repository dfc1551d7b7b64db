#include "studio/model/placement.h"

#include "core/base/options.h"

namespace marble3d {

double metersIn(LengthUnit unit) {
  constexpr std::array kMeters{0.001, 0.01, 1.0, 0.0254};
  return kMeters.at(static_cast<std::size_t>(unit));
}

Eigen::Matrix3d rotationToYUp(UpAxis up) {
  if (up == UpAxis::x) return Eigen::Matrix3d{{0, -1, 0}, {1, 0, 0}, {0, 0, 1}};
  if (up == UpAxis::z) return Eigen::Matrix3d{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}};
  return Eigen::Matrix3d::Identity();
}

Eigen::Affine3d meshToScene(const Placement& placement, const Box& mesh, const Bounds& bounds) {
  const auto& [move, turn, scale, keepCoordinates, up, units] = placement;
  requireModerate("move", move);
  requireModerate("turn", turn);
  requirePositive("scale", scale);
  const Box box = toBox(bounds);
  Eigen::Affine3d fit = Eigen::Affine3d::Identity();
  if (!keepCoordinates) {
    const double excess = mesh.sizes().cwiseQuotient(box.sizes()).maxCoeff();
    fit.translate(box.center()).scale(1 / excess).translate(-mesh.center());
  }
  Eigen::Affine3d block = Eigen::Affine3d::Identity();
  block.translate(box.center() + move);
  for (const int axis : {2, 1, 0})
    block.rotate(Eigen::AngleAxisd(radians(turn[axis]), Vector::Unit(axis)));
  block.scale(scale).translate(-box.center());
  return block.inverse() * fit;
}

}  // namespace marble3d
