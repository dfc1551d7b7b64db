#pragma once

#include <marble3d/scene.h>

#include <vector>

namespace marble3d {

/// The paper's algorithm as one would first write it: `euler`, scalar double, and every step for
/// every voxel until it lands in a drop. It knows drops, rakes and the three tools.
std::vector<Color> baselineVolume(const Scene& scene, const Size& size);

/// Where it takes a point, for its error.
Vector baselineOrigin(const Scene& scene, const Vector& point);

}  // namespace marble3d
