#pragma once

#include "mesh/mesh.h"
#include "sampling/grid.h"

namespace marble3d {

/// For each cubic voxel of a grid, a number of whole sides that no point in it is nearer than to a
/// mesh.
std::vector<std::uint8_t> clearancesOf(const Mesh& mesh, const Grid& grid, const Region& all);

}  // namespace marble3d
