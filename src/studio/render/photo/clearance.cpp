#include "studio/render/photo/clearance.h"

#include "core/base/parallel.h"

namespace marble3d {
namespace {

constexpr int kFarthest = 15;  // Its square fits in a byte.

using Corners = std::array<Vector, 3>;

Box boxOf(const Corners& corners) { return Box(corners[0]).extend(corners[1]).extend(corners[2]); }

/// Halves a triangle until the box around each piece is a close fit, and calls `visit` with those.
template <class Visit>
void forEachPiece(Corners corners, const Visit& visit) {
  const Vector sides = boxOf(corners).sizes();
  if (sides.maxCoeff() < (sides.minCoeff() < 0.5 ? 4 : 1.5)) return visit(corners);
  const auto edge = [&](int n) { return (corners.at(n) - corners.at((n + 1) % 3)).squaredNorm(); };
  while (edge(0) < std::max(edge(1), edge(2)))
    std::rotate(corners.begin(), corners.begin() + 1, corners.end());
  const Vector middle = (corners[0] + corners[1]) / 2;
  forEachPiece({corners[0], middle, corners[2]}, visit);
  forEachPiece({middle, corners[1], corners[2]}, visit);
}

/// Calls visit(corners, index) with small pieces of a mesh, in a grid's voxels, and each voxel that
/// may be within `margin` sides of the piece.
template <class Visit>
void forEachTouch(const Mesh& mesh, const Grid& grid, const VoxelBox& all, double margin,
                  const Visit& visit) {
  const auto inVoxels = [&](std::uint32_t vertex) -> Vector {
    return (mesh.positions[vertex] - grid.origin) / grid.cellSide();
  };
  for (const auto& [a, b, c] : mesh.triangles) {
    forEachPiece({inVoxels(a), inVoxels(b), inVoxels(c)}, [&](const Corners& piece) {
      const Box box = grown(boxOf(piece), margin);
      const Size first = box.min().array().round().cast<int>();
      const VoxelBox touched = overlapOf(
          all, {first, box.max().array().round().cast<int>().matrix() - first + Size::Ones()});
      forEachRow(touched, [&](const Size& row) {
        for (int x = 0; x < touched.count.x(); ++x) visit(piece, indexIn(all, row) + x);
      });
    });
  }
}

/// The grid whose voxels are cubes of so many of another's on a side.
Grid coarser(const Grid& grid, int side) {
  return {grid.origin + grid.steps * Vector::Constant((side - 1) / 2.0), side * grid.steps};
}

/// One pass of a distance transform: each voxel learns of those `stride` apart.
std::vector<std::uint8_t> spread(const std::vector<std::uint8_t>& squares, std::ptrdiff_t stride) {
  constexpr std::ptrdiff_t kRun = 16384;
  const std::ptrdiff_t count = std::ssize(squares);
  std::vector<std::uint8_t> nearer = squares;
  parallelFor(std::ptrdiff_t{0}, count, kRun, [&](std::ptrdiff_t first) {
    // Running off the end of a row finds only voxels that are further, which is safe.
    for (int away = -kFarthest; away <= kFarthest; ++away) {
      const int gap = std::max(std::abs(away) - 1, 0);
      const auto cost = static_cast<std::uint8_t>(gap * gap);
      const auto room = static_cast<std::uint8_t>(255 - cost);
      const std::ptrdiff_t shift = away * stride;
      const std::uint8_t* __restrict from = squares.data();
      std::uint8_t* __restrict to = nearer.data();
      const std::ptrdiff_t end = std::min({first + kRun, count, count - shift});
      for (std::ptrdiff_t n = std::max(first, -shift); n < end; ++n)
        to[n] = std::min(to[n], static_cast<std::uint8_t>(std::min(from[n + shift], room) + cost));
    }
  });
  return nearer;
}

/// The value of an empty voxel. Occupied voxels are 0.
constexpr std::uint8_t kUnmarked = kFarthest * kFarthest;

/// Up to kFarthest.
std::vector<std::uint8_t> clearancesFromMarks(std::vector<std::uint8_t> squares,
                                              const VoxelBox& all) {
  for (int axis = 0; axis < 3; ++axis) squares = spread(squares, indexIn(all, Size::Unit(axis)));
  for (std::uint8_t& square : squares)
    square = static_cast<std::uint8_t>(std::sqrt(static_cast<float>(square)));
  return squares;
}

std::vector<std::uint8_t> nearClearances(const Mesh& mesh, const Grid& grid, const VoxelBox& all) {
  std::vector<std::uint8_t> squares(cellCount(all), kUnmarked);
  forEachTouch(mesh, grid, all, 0,
               [&](const Corners& /*piece*/, std::size_t voxel) { squares[voxel] = 0; });
  return clearancesFromMarks(std::move(squares), all);
}

}  // namespace

std::vector<std::uint8_t> clearancesOf(const Mesh& mesh, const Grid& grid, const VoxelBox& all) {
  // Larger clearances come from a coarser grid.
  constexpr int kBlock = 6;
  const VoxelBox blocks = blocksOf(all, Size::Constant(kBlock));
  const std::vector<std::uint8_t> inBlocks = nearClearances(mesh, coarser(grid, kBlock), blocks);
  std::vector<std::uint8_t> clearances = nearClearances(mesh, grid, all);
  forEachRow(all, [&](const Size& row) {
    std::uint8_t* own = &clearances[indexIn(all, row)];
    const std::uint8_t* ofBlock = &inBlocks[indexIn(blocks, row / kBlock)];
    for (int x = 0; x < all.count.x(); ++x)
      own[x] = std::max(own[x], static_cast<std::uint8_t>(kBlock * ofBlock[x / kBlock]));
  });
  return clearances;
}

WallSlabs::WallSlabs(const Mesh& mesh, const Grid& grid, const VoxelBox& all)
    : blocks(blocksOf(all, Size::Constant(kBlock))),
      planes(cellCount(blocks), Eigen::Array4f(0, 0, 0, 1)) {
  const Grid coarse = coarser(grid, kBlock);
  constexpr double kMargin = 1.01 * kLongestStep / kBlock;
  std::vector<Eigen::Vector3f> normals(planes.size(), Eigen::Vector3f::Zero());
  forEachTouch(mesh, coarse, blocks, kMargin, [&](const Corners& piece, std::size_t block) {
    normals[block] += (piece[1] - piece[0]).cross(piece[2] - piece[0]).cast<float>();
  });
  for (Eigen::Vector3f& normal : normals) normal.normalize();
  using Interval = Eigen::AlignedBox1f;
  std::vector<Interval> heights(planes.size());
  forEachTouch(mesh, coarse, blocks, kMargin, [&](const Corners& piece, std::size_t block) {
    for (const Vector& corner : piece)
      heights[block].extend(normals[block].transpose() *
                            (coarse.origin + coarse.steps * corner).cast<float>());
  });
  for (std::size_t n = 0; n < planes.size(); ++n) {
    constexpr float kRounding = 2e-5F;
    if (heights[n].isEmpty()) continue;
    planes[n] << normals[n], -heights[n].center()[0];
    planes[n] /= heights[n].sizes()[0] + kRounding;
  }
}

std::vector<std::uint8_t> evenReachesOf(
    const VoxelBox& all, const std::function<bool(std::size_t, std::size_t)>& areAlike) {
  std::vector<std::uint8_t> squares(cellCount(all), kUnmarked);
  for (int axis = 0; axis < 3; ++axis) {
    const std::size_t stride = indexIn(all, Size::Unit(axis));
    for (std::size_t n = stride; n < squares.size(); ++n) {
      if (!areAlike(n, n - stride)) squares[n] = squares[n - stride] = 0;
    }
  }
  return clearancesFromMarks(std::move(squares), all);
}

}  // namespace marble3d
