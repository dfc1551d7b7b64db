#pragma once

#include <functional>

#include "core/sampling/grid.h"
#include "studio/model/mesh.h"

namespace marble3d {

/// For each cubic voxel of a grid, a number of whole sides that no point in it is nearer than to a
/// mesh.
std::vector<std::uint8_t> clearancesOf(const Mesh& mesh, const Grid& grid, const VoxelBox& all);

/// Like clearancesOf(), but measures the distance to any voxel that differs from a neighbour.
/// `areAlike` takes the indices of two voxels.
std::vector<std::uint8_t> evenReachesOf(
    const VoxelBox& all, const std::function<bool(std::size_t, std::size_t)>& areAlike);

}  // namespace marble3d
