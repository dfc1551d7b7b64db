// Sampling a grid a brick of cells at a time.
#pragma once

#include <marble3d/picture.h>

#include <span>

#include "core/base/job.h"
#include "core/sampling/encoded_cells.h"
#include "core/sampling/grid.h"

namespace marble3d {

/// The cells of a brick in the order that they are sampled. Each four are a quad, and each 64 a
/// cube or a square, so that the points of a pack stay close together.
std::span<const Size, kBatchSize> brickOrder(bool flat);
Size brickSize(bool flat);

/// Returns `samples` points along each axis of a cell, as offsets from the cell's centre, in cells.
std::vector<Vector> evenSamples(int samples, bool flat);

/// Colours each cell with the mean of `samples` points along each axis. With `blurred`, paint gives
/// its mean over the cell, and voxels where it cannot are refined. The grid is in the steps' units.
void sampleBricks(const CompiledScene& compiled, const Grid& grid, const VoxelBox& region,
                  int samples, bool blurred, EncodedCells colors);

/// Colours a region of a grid in the scene at the compiled quality, in parallel. A cell's colour
/// does not depend on the region.
void sampleGrid(const CompiledScene& compiled, const Grid& grid, const VoxelBox& region,
                EncodedCells colors);

/// Calls `work` for each slab of whole planes in turn, and reports progress.
void forEachSlab(const VoxelBox& region, const Job& job,
                 const std::function<void(const VoxelBox&)>& work);

/// Calls `work` for each brick of a picture, in parallel, and reports progress.
void forEachBrick(const PictureSize& size, const Job& job,
                  const std::function<void(const VoxelBox&)>& work);

}  // namespace marble3d
