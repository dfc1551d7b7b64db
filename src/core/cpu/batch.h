#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <span>

#include "core/base/color.h"
#include "core/steps/common.h"

namespace marble3d::simd {

using namespace steps;

constexpr int kBatchSize = 512;

/// Points are live or not in whole packs, and no pack is wider than this.
constexpr int kWidestPack = 32;

/// A batch can hold a brick of 8³ voxels. Each 64 points in a row are then a block of 4³.
constexpr int kBlockSide = 4;
constexpr int kBlockSize = kBlockSide * kBlockSide * kBlockSide;

/// Where a point of a batch lies in a brick. This is Morton order, except that each cube of eight
/// is two regular tetrahedra.
constexpr std::array<int, 3> voxelOfBrick(int point) {
  std::array<int, 3> voxel{};
  for (int bit = 0; point >> bit != 0; ++bit) voxel[bit % 3] |= (point >> bit & 1) << (bit / 3);
  voxel[2] ^= (voxel[0] ^ voxel[1]) & 1;
  return voxel;
}

/// The points for which paint wants more samples. That depends on a point's quad alone, or in a
/// brick on its block.
template <class T>
struct alignas(64) Refinement {
  /// What the present step gave to refineWhereBent(), and for which bits of the batch's `live`.
  std::array<T, kBatchSize> level;
  std::array<T, kBatchSize> mostBend;
  std::uint64_t leveled = 0;
  bool isBrick = true;  ///< Otherwise the quads are squares, in no order.

  std::array<std::uint64_t, kBatchSize / kBlockSize> wanted{};  ///< A bit for each point.

  void want(int first, std::uint64_t voxels) {
    wanted[first / kBlockSize] |= voxels << (first % kBlockSize);
  }

  /// Whether any of the four points from 4 × `quad` is wanted.
  [[nodiscard]] bool wantsQuad(std::size_t quad) const {
    return (wanted[4 * quad / kBlockSize] >> (4 * quad % kBlockSize) & 0xFU) != 0;
  }
};

/// Points on their way through the steps, one column for each quantity.
///
/// What happens to a point never depends on what else is in its batch (its quad and block aside),
/// so a result is the same however the work is cut up.
template <class T>
struct alignas(64) Batch {
  using Column = std::array<T, kBatchSize>;
  static constexpr int kPointsPerBit = 8;

  std::array<Column, 3> position;
  std::array<Column, 4> color;  ///< A LinearColor: the sum of the paint met so far.
  Column transmittance;         ///< The fraction through which older paint still shows.
  Column erased;                ///< Inside a group, the fraction in which that group is clear.

  /// What shows of one ink, which many steps may have laid.
  struct Tally {
    Column total{};
    Column largest{};                ///< The most that any one step gave,
    std::array<Column, 3> origin{};  ///< and where that was met.
  };

  // Kept only when tracing: each ink's tally, and the ink that leads so far.
  std::map<int, Tally> tallies;
  Column share;
  Column ink;
  std::array<Column, 3> origin;
  bool tracing = false;

  /// A bit for each run of points that is not yet wholly painted.
  std::uint64_t live = 0;

  /// If this is positive, each four points in a row are a quad: a square or a regular tetrahedron
  /// of neighbours, so far apart before any step. Paint learns from them how much to blur.
  double quadSide = 0;

  /// Whether runs of steps may be interpolated, as far as `quadSide` allows that.
  bool mayInterpolate = true;

  /// Set only if the points can be given more samples.
  Refinement<T>* refinement = nullptr;

  std::span<const LinearColor> inks;
  bool inksAreColors = true;  ///< If they are other quantities, pictures do not tint them.

  void place(int point, const Vector& at) {
    for (int axis = 0; axis < 3; ++axis) position[axis][point] = static_cast<T>(at[axis]);
  }

  /// Makes the first `count` points live, and repeats the last point to fill a whole pack.
  void useFirst(int count) {
    const int padded = (count + kWidestPack - 1) / kWidestPack * kWidestPack;
    for (Column& column : position)
      std::fill(column.begin() + count, column.begin() + padded, column[count - 1]);
    live = bitsOf(0, padded);
  }

  /// The bits of `live` that stand for `count` points from `first`.
  static constexpr std::uint64_t bitsOf(int first, int count) {
    return (~std::uint64_t{0} >> (64 - count / kPointsPerBit)) << (first / kPointsPerBit);
  }
};

}  // namespace marble3d::simd
