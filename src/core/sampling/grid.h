#pragma once

#include <marble3d/sampler.h>

#include <cstddef>
#include <string>

namespace marble3d {

// A VoxelBox holds the cells of any grid: voxels, pixels or blocks of them.

/// One past the last cell along each axis.
inline Size endOf(const VoxelBox& box) { return box.first + box.count; }

inline std::size_t cellCount(const VoxelBox& box) { return box.count.cast<std::size_t>().prod(); }

inline bool isInBox(const VoxelBox& box, const Size& cell) {
  return (cell.array() >= box.first.array()).all() && (cell.array() < endOf(box).array()).all();
}

/// The cells that are in both boxes.
inline VoxelBox overlapOf(const VoxelBox& one, const VoxelBox& other) {
  const Size start = one.first.cwiseMax(other.first);
  return {start, (endOf(one).cwiseMin(endOf(other)) - start).cwiseMax(0)};
}

/// Where a cell is stored: x varies fastest, then y.
inline std::ptrdiff_t indexIn(const VoxelBox& box, const Size& cell) {
  const auto along = [&](int axis) { return std::ptrdiff_t{cell[axis] - box.first[axis]}; };
  return (along(2) * box.count.y() + along(1)) * box.count.x() + along(0);
}

/// The inverse of indexIn().
inline Size cellAt(const VoxelBox& box, std::size_t index) {
  const auto width = static_cast<std::size_t>(box.count.x());
  const auto height = static_cast<std::size_t>(box.count.y());
  return box.first + Size(static_cast<int>(index % width), static_cast<int>(index / width % height),
                          static_cast<int>(index / width / height));
}

/// Calls `visit` with the first cell of each row along x.
template <class Visit>
void forEachRow(const VoxelBox& box, const Visit& visit) {
  if (box.count.x() == 0) return;
  const Size end = endOf(box);
  for (Size row = box.first; row.z() < end.z(); ++row.z()) {
    for (row.y() = box.first.y(); row.y() < end.y(); ++row.y()) visit(row);
  }
}

/// The grid of blocks of this size that covers the box.
inline VoxelBox blocksOf(const VoxelBox& box, const Size& block) {
  return {Size::Zero(), (box.count + block - Size::Ones()).cwiseQuotient(block)};
}

/// The cells of one of those blocks.
inline VoxelBox blockOf(const VoxelBox& box, const Size& which, const Size& block) {
  const Size start = box.first + which.cwiseProduct(block);
  return {start, block.cwiseMin(endOf(box) - start)};
}

/// Voxels, or the pixels of a plane, in the scene's coordinates.
struct Grid {
  Vector origin;          ///< The centre of cell (0, 0, 0).
  Eigen::Matrix3d steps;  ///< Each column leads to the next cell. For pixels the last is zero.

  [[nodiscard]] bool isFlat() const { return steps.col(2).isZero(0); }
  [[nodiscard]] Vector centerOf(const Size& cell) const {
    return origin + steps * cell.cast<double>();
  }

  /// The length of a cell's side, or of its longest.
  [[nodiscard]] double cellSide() const { return steps.colwise().norm().maxCoeff(); }

  static Grid filling(const Bounds& bounds, const Size& size) {
    const Vector spacing = (bounds.max - bounds.min).cwiseQuotient(size.cast<double>());
    return {bounds.min + spacing / 2, spacing.asDiagonal()};
  }
};

/// The first and last cell along each axis, as VTK counts them.
inline std::array<int, 6> extentOf(const VoxelBox& region) {
  const Size last = endOf(region) - Size::Ones();
  return {region.first.x(), last.x(), region.first.y(), last.y(), region.first.z(), last.z()};
}

/// Throws InputError unless a volume of this size is within the limits.
void checkVolumeSize(const Size& size);

/// Throws InputError unless the box lies within a volume of this size.
void checkPart(const Size& size, const VoxelBox& part);

/// "64x48x32".
std::string describeSize(const Size& size);

}  // namespace marble3d
