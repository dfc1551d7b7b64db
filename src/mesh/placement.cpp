#include "mesh/placement.h"

namespace marble3d {

Eigen::Affine3d Placement::toScene(const Box& mesh, const Bounds& bounds) const {
  const Box box = toBox(bounds);
  Eigen::Affine3d fit = Eigen::Affine3d::Identity();
  if (fits) {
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
