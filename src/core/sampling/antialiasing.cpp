#include "core/sampling/antialiasing.h"

#include <bit>

#include "core/base/buffer.h"
#include "core/base/parallel.h"
#include "core/sampling/quarters.h"

namespace marble3d {
namespace {

/// The cells that a cell needs on each side.
Size apron() { return {1, 1, 0}; }

/// Gives each cell of a row a mark that is zero unless it is on an edge. The next row is `width`
/// cells on.
void markEdges(std::span<const Color> row, std::ptrdiff_t width, int mostSum,
               std::uint32_t* marks) {
  const std::uint8_t* at = bytesOf(row).data();
  const auto mostInBoth = static_cast<std::uint8_t>(mostSum);
  auto* __restrict mark = reinterpret_cast<std::uint8_t*>(marks);
  for (std::ptrdiff_t n = 0; n < std::ssize(bytesOf(row)); ++n) {
    const auto bend = [&](std::ptrdiff_t cells) {
      const std::ptrdiff_t stride = cells * std::ptrdiff_t{sizeof(Color)};
      const auto mean = static_cast<std::uint8_t>((at[n - stride] + at[n + stride] + 1) / 2);
      const std::uint8_t own = at[n];
      return static_cast<std::uint8_t>(std::max(mean, own) - std::min(mean, own));
    };
    const std::uint8_t most = std::max(bend(1), bend(width));
    const auto sum = static_cast<std::uint8_t>(bend(1) + bend(width));
    mark[n] = std::max<std::uint8_t>(most > kMostBend ? 1 : 0, sum > mostInBoth ? 1 : 0);
  }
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

std::vector<Size> edgeCells(const VoxelBox& block, const Centers& centers, int mostSum) {
  const VoxelBox& all = centers.region;
  const VoxelBox inner = overlapOf(block, {all.first + apron(), all.count - 2 * apron()});
  constexpr int kTileWidth = 16;
  const Size tileSize(kTileWidth, 8, 1);
  const VoxelBox tiles = blocksOf(block, tileSize);
  const VoxelBox padded{block.first, tiles.count.cwiseProduct(tileSize)};
  std::vector<std::uint32_t> marks(cellCount(padded), 1);
  forEachRow(inner, [&](const Size& row) {
    markEdges(centers.colors.subspan(indexIn(all, row), inner.count.x()), all.count.x(), mostSum,
              &marks[indexIn(padded, row)]);
  });

  static constexpr auto kBits = [] {
    std::array<std::uint32_t, kTileWidth> bits{};
    for (unsigned n = 0; n < bits.size(); ++n) bits[n] = 1U << n;
    return bits;
  }();
  std::vector<Size> edges;
  for (std::size_t which = 0; which < cellCount(tiles); ++which) {
    const VoxelBox tile = blockOf(block, cellAt(tiles, which), tileSize);
    forEachRow(tile, [&](const Size& row) {
      const std::uint32_t* mark = &marks[indexIn(padded, row)];
      std::uint32_t bits = 0;
#pragma GCC unroll 1
      for (int n = 0; n < kTileWidth; ++n) bits |= kBits[n] & (mark[n] != 0 ? ~0U : 0U);
      for (bits %= 1U << tile.count.x(); bits != 0; bits &= bits - 1)
        edges.emplace_back(row.x() + std::countr_zero(bits), row.y(), row.z());
    });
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
                [&](std::size_t n) { centers[n] = toColor(toLinear(floatCenters[n])); });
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
    const Centers known{around, centers};
    const std::vector<Size> edges =
        areQuartersEnough(grid) ? sampleQuarters(compiled, grid, block, known, region, colors)
                                : edgeCells(block, known);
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
