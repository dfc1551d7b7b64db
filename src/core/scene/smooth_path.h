#pragma once

#include <marble3d/types.h>

#include <vector>

namespace marble3d {

/// A centripetal Catmull-Rom curve through the points, as straight pieces that keep within
/// `tolerance` of it. A path that ends where it began is smooth there too.
std::vector<Vector> smoothPath(std::vector<Vector> points, double tolerance);

}  // namespace marble3d
