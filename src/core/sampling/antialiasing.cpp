#include "core/sampling/antialiasing.h"

#include "core/base/buffer.h"
#include "core/base/parallel.h"

namespace marble3d {
namespace {

/// A cell is on an edge if a channel's second difference reaches this many 8-bit levels. Smooth
/// gradients, however steep, are already right at the centre.
constexpr int kEdgeContrast = 7;

/// The cells that a cell needs on each side.
Size apron() { return {1, 1, 0}; }

/// Gives each cell of a row a mark that is zero unless it is on an edge. The next row is `width`
/// cells on.
void markEdges(std::span<const Color> row, std::ptrdiff_t width, std::uint32_t* marks) {
  const std::uint8_t* at = bytesOf(row).data();
  auto* __restrict mark = reinterpret_cast<std::uint8_t*>(marks);
  for (std::ptrdiff_t n = 0; n < std::ssize(bytesOf(row)); ++n) {
    const auto bend = [&](std::ptrdiff_t cells) {
      const std::ptrdiff_t stride = cells * std::ptrdiff_t{sizeof(Color)};
      const auto mean = static_cast<std::uint8_t>((at[n - stride] + at[n + stride] + 1) / 2);
      return static_cast<std::uint8_t>(std::max(mean, at[n]) - std::min(mean, at[n]));
    };
    mark[n] = std::max(bend(1), bend(width)) > kEdgeContrast / 2 ? 1 : 0;
  }
}

/// A mark for each cell of `padded`, which holds the block.
std::vector<std::uint32_t> marksOf(const VoxelBox& block, const VoxelBox& padded,
                                   const Centers& centers) {
  const VoxelBox& all = centers.region;
  const VoxelBox inner = overlapOf(block, {all.first + apron(), all.count - 2 * apron()});
  std::vector<std::uint32_t> marks(cellCount(padded));
  if (inner.count != block.count) {
    forEachRow(block, [&](const Size& row) {
      std::fill_n(&marks[indexIn(padded, row)], block.count.x(), 1);
    });
  }
  forEachRow(inner, [&](const Size& row) {
    markEdges(centers.colors.subspan(indexIn(all, row), inner.count.x()), all.count.x(),
              &marks[indexIn(padded, row)]);
  });
  return marks;
}

/// Sixteen points that are their own mirror image, across and down.
SamplePattern symmetricEdgePattern() {
  SamplePattern pattern{{}, 0.25};
  for (const Vector& quadrant : evenSamples(2, true)) {
    for (const auto& [x, y] : {std::pair(1, 3), {5, 1}, {3, 7}, {7, 5}})
      pattern.offsets.emplace_back(quadrant.cwiseProduct(Vector(x, y, 0)) / 4);
  }
  return pattern;
}

}  // namespace

/// Few pixels are on edges, so they can afford sixteen points, each in a row and column of its own.
SamplePattern edgePattern() {
  SamplePattern pattern{{}, 0.25};
  for (const Size& cell : brickOrder(true).first<16>()) {
    pattern.offsets.emplace_back((4 * cell.x() + 3 - cell.y() - 7.5) / 16,
                                 (4 * cell.y() + cell.x() - 7.5) / 16, 0);
  }
  return pattern;
}

std::vector<Size> edgeCells(const VoxelBox& block, const Centers& centers) {
  const Size brick = brickSize(true);
  const VoxelBox bricks = blocksOf(block, brick);
  const VoxelBox padded{block.first, bricks.count.cwiseProduct(brick)};
  const std::vector<std::uint32_t> marks = marksOf(block, padded, centers);
  const auto order = brickOrder(true);
  std::array<std::ptrdiff_t, kBatchSize> strides{};
  for (int n = 0; n < kBatchSize; ++n) strides[n] = indexIn(padded, padded.first + order[n]);

  std::vector<Size> edges;
  for (std::size_t which = 0; which < cellCount(bricks); ++which) {
    const Size corner = blockOf(block, cellAt(bricks, which), brick).first;
    const std::uint32_t* mark = &marks[indexIn(padded, corner)];
    std::array<int, kBatchSize> found;
    int count = 0;
    for (int n = 0; n < kBatchSize; ++n) {
      found[count] = n;
      count += mark[strides[n]] != 0 ? 1 : 0;
    }
    for (int n = 0; n < count; ++n) edges.emplace_back(corner + order[found[n]]);
  }
  return edges;
}

void sampleSmoothPixels(const CompiledScene& compiled, const Grid& grid, const VoxelBox& region,
                        EncodedCells colors) {
  const VoxelBox around{region.first - apron(), region.count + 2 * apron()};
  const Buffer<Color> centers(cellCount(around));
  const Buffer<FloatColor> floatCenters(colors.isFloat() ? centers.size() : 0);
  if (colors.isFloat()) {
    // Edges are found in 8 bits all the same, so both kinds of picture refine the same pixels.
    sampleBricks(compiled, grid, around, 1, true, std::span<FloatColor>(floatCenters));
    parallelFor(std::size_t{0}, centers.size(),
                [&](std::size_t n) { centers[n] = toColor(premultiplied(floatCenters[n])); });
  } else {
    sampleBricks(compiled, grid, around, 1, true, std::span<Color>(centers));
  }

  SamplePattern pattern = compiled.data().hasMirror() ? symmetricEdgePattern() : edgePattern();
  for (Vector& offset : pattern.offsets) offset = grid.steps * offset;
  const float weight = 1 / static_cast<float>(pattern.offsets.size());
  const Size blockSize(64, 64, 1);
  const VoxelBox blocks = blocksOf(region, blockSize);
  parallelFor(std::size_t{0}, cellCount(blocks), [&](std::size_t which) {
    const VoxelBox block = blockOf(region, cellAt(blocks, which), blockSize);
    forEachRow(block, [&](const Size& row) {
      const std::ptrdiff_t from = indexIn(around, row);
      const std::ptrdiff_t to = indexIn(region, row);
      if (colors.isFloat()) {
        std::copy_n(&floatCenters[from], block.count.x(), &colors.floats()[to]);
      } else {
        std::copy_n(&centers[from], block.count.x(), &colors.bytes()[to]);
      }
    });
    const std::vector<Size> edges = edgeCells(block, {around, centers});
    supersample(
        compiled, edges.size(), pattern.offsets.size(), pattern.quadSide * grid.cellSide(),
        [&](std::size_t n, const auto& put) {
          const Vector center = grid.centerOf(edges[n]);
          for (const Vector& offset : pattern.offsets) put(center + offset);
        },
        [&](std::size_t n, const LinearColor& sum) {
          colors.set(indexIn(region, edges[n]), weight * sum);
        });
  });
}

}  // namespace marble3d
