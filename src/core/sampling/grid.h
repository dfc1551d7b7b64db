#pragma once

#include <marble3d/sampler.h>

#include <cstddef>
#include <string>

namespace marble3d {

/// A box of cells in a grid.
struct Region {
  Size first = Size::Zero();
  Size size = Size::Zero();

  [[nodiscard]] Size end() const { return first + size; }
  [[nodiscard]] std::size_t count() const { return size.cast<std::size_t>().prod(); }

  [[nodiscard]] bool contains(const Size& cell) const {
    return (cell.array() >= first.array()).all() && (cell.array() < end().array()).all();
  }

  /// The cells that are in both.
  [[nodiscard]] Region within(const Region& other) const {
    const Size start = first.cwiseMax(other.first);
    return {start, (end().cwiseMin(other.end()) - start).cwiseMax(0)};
  }

  /// Where a cell is stored: x varies fastest, then y.
  [[nodiscard]] std::ptrdiff_t indexOf(const Size& cell) const {
    const Eigen::Matrix<std::ptrdiff_t, 3, 1> at = (cell - first).cast<std::ptrdiff_t>();
    return (at.z() * size.y() + at.y()) * size.x() + at.x();
  }

  [[nodiscard]] Size cellAt(std::size_t index) const {
    const auto width = static_cast<std::size_t>(size.x());
    const auto height = static_cast<std::size_t>(size.y());
    return first + Eigen::Matrix<std::size_t, 3, 1>(index % width, index / width % height,
                                                    index / width / height)
                       .cast<int>();
  }

  /// Calls `visit` with the first cell of each row along x.
  template <class Visit>
  void forEachRow(const Visit& visit) const {
    if (size.x() == 0) return;
    for (Size row = first; row.z() < end().z(); ++row.z()) {
      for (row.y() = first.y(); row.y() < end().y(); ++row.y()) visit(row);
    }
  }

  /// The grid of blocks of this size that covers the region.
  [[nodiscard]] Region blocksOf(const Size& block) const {
    return {Size::Zero(), (size + block - Size::Ones()).cwiseQuotient(block)};
  }

  /// The cells of one of those blocks.
  [[nodiscard]] Region block(const Size& which, const Size& block) const {
    const Size start = first + which.cwiseProduct(block);
    return {start, block.cwiseMin(end() - start)};
  }
};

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
inline std::array<int, 6> extentOf(const Region& region) {
  const Size last = region.end() - Size::Ones();
  return {region.first.x(), last.x(), region.first.y(), last.y(), region.first.z(), last.z()};
}

/// Throws InputError unless a volume of this size is within the limits.
void checkVolumeSize(const Size& size);

/// Throws InputError unless the box lies within a volume of this size.
Region checkedPart(const Size& size, const VoxelBox& part);

/// "64x48x32".
std::string describeSize(const Size& size);

}  // namespace marble3d
