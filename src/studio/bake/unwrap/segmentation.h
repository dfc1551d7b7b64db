#pragma once

#include "studio/bake/unwrap/chart.h"

namespace marble3d {

/// Cuts a surface into few patches. Each triangle takes the nearest of some fixed axes, and small
/// patches then join a neighbour that they also face. Collapsed triangles are in none.
std::vector<Patch> findPatches(const Surface& surface);

}  // namespace marble3d
