#pragma once

#include <marble3d/placement.h>

#include "core/base/geometry.h"

namespace marble3d {

double metersIn(LengthUnit unit);

/// Turns the given axis to +y, by a right angle.
Eigen::Matrix3d rotationToYUp(UpAxis up);

/// From the coordinates of a mesh that fills `mesh` to those of the scene. Throws InputError.
Eigen::Affine3d meshToScene(const Placement& placement, const Box& mesh, const Bounds& bounds);

}  // namespace marble3d
