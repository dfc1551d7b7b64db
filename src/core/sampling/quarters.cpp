#include "core/sampling/quarters.h"

namespace marble3d {
namespace {

/// Along the longest side of the bounds.
double pixelsAcross(const Grid& grid) { return 2 / grid.cellSide(); }

/// Four samples err more than sixteen, above all in larger pixels. Giving them to fainter edges too
/// makes up for that.
int mostSumOfBends(const Grid& grid) { return pixelsAcross(grid) < 1500 ? 3 : 4; }

/// If the quarters' mean is over so many levels from the centre, they may not be enough either.
constexpr int kMostSurprise = 4;

bool isSurprising(Color a, Color b) {
  return std::max({std::abs(a.red - b.red), std::abs(a.green - b.green), std::abs(a.blue - b.blue),
                   std::abs(a.alpha - b.alpha)}) > kMostSurprise;
}

/// From a pixel's centre to those of its quarters, with a row for each.
using QuarterOffsets = Eigen::Array<double, 4, 3>;

QuarterOffsets quarterOffsetsOf(const Grid& grid) {
  QuarterOffsets offsets;
  for (int n = 0; const Vector& offset : evenSamples(2, true))
    offsets.row(n++) = grid.steps * offset;
  return offsets;
}

template <class T>
void placeQuarters(Batch<T>& batch, const Grid& grid, const QuarterOffsets& offsets,
                   std::span<const Size> pixels) {
  for (std::size_t n = 0; n < pixels.size(); ++n) {
    const Vector center = grid.centerOf(pixels[n]);
    for (int axis = 0; axis < 3; ++axis) {
      Eigen::Array<T, 4, 1>::Map(&batch.position[axis][4 * n]) =
          (center[axis] + offsets.col(axis)).template cast<T>();
    }
  }
  batch.useFirst(4 * static_cast<int>(pixels.size()));
  batch.quadSide = grid.cellSide() / 2;
}

/// The mean colour of the four points from 4 × `quad`, which is the same for their mirror image.
template <class T>
LinearColor meanOfQuad(const Batch<T>& batch, std::size_t quad) {
  Eigen::Matrix<T, 4, 4> colors;
  for (int channel = 0; channel < 4; ++channel)
    colors.col(channel) = Eigen::Vector4<T>::Map(&batch.color[channel][4 * quad]);
  colors.transposeInPlace();
  const Eigen::Vector4<T> mean =
      ((colors.col(0) + colors.col(1)) + (colors.col(2) + colors.col(3))) * T{0.25};
  return mean.template cast<float>();
}

}  // namespace

bool areQuartersEnough(const Grid& grid) { return pixelsAcross(grid) > 750; }

std::vector<Size> sampleQuarters(const CompiledScene& compiled, const Grid& grid,
                                 const VoxelBox& block, const Centers& centers,
                                 const VoxelBox& region, EncodedCells colors) {
  constexpr std::size_t kPerBatch = kBatchSize / 4;
  const std::vector<Size> edges = edgeCells(block, centers, mostSumOfBends(grid));
  const QuarterOffsets offsets = quarterOffsetsOf(grid);
  std::vector<Size> rough;
  compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
    simd::Refinement<T> refinement;
    refinement.isBrick = false;
    batch.refinement = &refinement;
    for (std::size_t first = 0; first < edges.size(); first += kPerBatch) {
      compiled.stopIfCancelled();
      const std::span pixels(&edges[first], std::min(kPerBatch, edges.size() - first));
      placeQuarters(batch, grid, offsets, pixels);
      refinement.wanted = {};
      pipeline.backward(batch, Paint::all);
      for (std::size_t n = 0; n < pixels.size(); ++n) {
        const LinearColor mean = meanOfQuad(batch, n);
        const Color color = toColor(mean);
        if (refinement.wantsQuad(n) ||
            isSurprising(color, centers.colors[indexIn(centers.region, pixels[n])])) {
          rough.push_back(pixels[n]);
        } else if (colors.isFloat()) {
          colors.set(indexIn(region, pixels[n]), mean);
        } else {
          colors.bytes()[indexIn(region, pixels[n])] = color;
        }
      }
    }
    batch.refinement = nullptr;
  });
  return rough;
}

}  // namespace marble3d
