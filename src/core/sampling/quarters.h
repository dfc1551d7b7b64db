// A cheaper pass for the edges of small pixels: one sample in the middle of each quarter. That is
// enough where paint gives its own mean over each quarter.
#pragma once

#include "core/sampling/antialiasing.h"

namespace marble3d {

/// Whether a flat grid, in the steps' units, is fine enough. Larger pixels hold too much detail.
bool areQuartersEnough(const Grid& grid);

/// Colours the pixels of a block that are on edges, on this thread. `colors` holds `region`.
/// Returns the pixels that need more samples, such as those on the rim of a drop, and leaves them
/// as they are.
std::vector<Size> sampleQuarters(const CompiledScene& compiled, const Grid& grid,
                                 const VoxelBox& block, const Centers& centers,
                                 const VoxelBox& region, EncodedCells colors);

}  // namespace marble3d
