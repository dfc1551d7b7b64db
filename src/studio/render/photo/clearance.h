#pragma once

#include <functional>

#include "core/sampling/grid.h"
#include "studio/model/mesh.h"

namespace marble3d {

/// For each cubic voxel of a grid, a number of whole sides that no point in it is nearer than to a
/// mesh.
std::vector<std::uint8_t> clearancesOf(const Mesh& mesh, const Grid& grid, const VoxelBox& all);

/// For each block of a grid's voxels, a slab that holds all of a mesh that is near the block. Where
/// the mesh is smooth the slab is thin, and shows that most steps beside it need cast no ray.
struct WallSlabs {
  static constexpr float kLongestStep = 2;  ///< In voxels.
  static constexpr int kBlock = 4;          ///< Voxels on a side.

  VoxelBox blocks;
  /// The plane in the middle of each slab, scaled so that its value is ±1/2 at the slab's faces.
  std::vector<Eigen::Array4f> planes;

  WallSlabs() = default;
  WallSlabs(const Mesh& mesh, const Grid& grid, const VoxelBox& all);
};

/// Like clearancesOf(), but measures the distance to any voxel that differs from a neighbour.
/// `areAlike` takes the indices of two voxels.
std::vector<std::uint8_t> evenReachesOf(
    const VoxelBox& all, const std::function<bool(std::size_t, std::size_t)>& areAlike);

}  // namespace marble3d
