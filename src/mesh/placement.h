#pragma once

#include "base/geometry.h"

namespace marble3d {

/// How the block of marble lies about a mesh that is carved from it.
struct Placement {
  bool fits = true;  ///< The mesh is first centred, and scaled evenly to fit the bounds.
  Vector move = Vector::Zero();  ///< In the scene's units.
  Vector turn = Vector::Zero();  ///< In degrees about x, then y, then z.
  double scale = 1;

  /// From the coordinates of a mesh that fills `mesh` to those of the scene.
  [[nodiscard]] Eigen::Affine3d toScene(const Box& mesh, const Bounds& bounds) const;
};

}  // namespace marble3d
