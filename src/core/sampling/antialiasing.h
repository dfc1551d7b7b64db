// Anti-aliasing for pixels and texels: every cell's centre is sampled, and then more points in the
// cells that differ sharply from their neighbours. Voxels have voxel_refiner.h.
#pragma once

#include <algorithm>

#include "core/sampling/bricks.h"

namespace marble3d {

/// Where to sample each cell, in cells from its centre.
struct SamplePattern {
  std::vector<Vector> offsets;
  double quadSide = 0;  ///< If positive, each four points are a quad (see Batch).
};

/// For the cells on an edge.
SamplePattern edgePattern();

/// The colours at the centres of a region of cells.
struct Centers {
  VoxelBox region;
  std::span<const Color> colors;
};

/// A cell's bend is how far a channel is from the mean of two opposite neighbours, in 8-bit levels.
/// Past this it is on an edge. Smooth gradients, however steep, are already right at the centre.
constexpr int kMostBend = 3;

/// The cells of a block that are on an edge, ordered so that neighbours are together. Cells at the
/// border of `centers` have too few neighbours to test, so they count as edges. So does a cell
/// whose bends across and down add up to over `mostSum`.
std::vector<Size> edgeCells(const VoxelBox& block, const Centers& centers,
                            int mostSum = 2 * kMostBend);

/// Samples a given number of points in each of a list of cells, on this thread. `locate(cell, put)`
/// calls put() for each point, in the steps' units, and `store(cell, sum)` is given the sum of
/// their colours.
template <class Locate, class Store>
void supersample(const CompiledScene& compiled, std::size_t cells, std::size_t samples,
                 double quadSide, const Locate& locate, const Store& store) {
  compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
    batch.quadSide = quadSide;
    for (std::size_t first = 0; first < cells; first += kBatchSize / samples) {
      compiled.stopIfCancelled();
      const std::size_t end = std::min(first + kBatchSize / samples, cells);
      int points = 0;
      for (std::size_t cell = first; cell < end; ++cell)
        locate(cell, [&](const Vector& point) { batch.place(points++, point); });
      batch.useFirst(points);
      pipeline.backward(batch, Paint::all);
      for (std::size_t cell = first, point = 0; cell < end; ++cell) {
        LinearColor sum = LinearColor::Zero();
        for (std::size_t n = 0; n < samples; ++n) sum += colorAt(batch, point++);
        store(cell, sum);
      }
    }
  });
}

/// Both passes, for a flat grid in the steps' units.
void sampleSmoothPixels(const CompiledScene& compiled, const Grid& grid, const VoxelBox& region,
                        EncodedCells colors);

}  // namespace marble3d
