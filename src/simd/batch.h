#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <span>

#include "base/color.h"
#include "steps/formula.h"

namespace marble3d::simd {

using namespace steps;

constexpr int kBatchSize = 512;

/// Points are live or not in whole packs, and no pack is wider than this.
constexpr int kWidestPack = 64;

/// Points on their way through the steps, one column for each quantity.
///
/// What happens to a point never depends on what else is in its batch (its quad aside), so a result
/// is the same however the work is cut up.
template <class T>
struct alignas(64) Batch {
  using Column = std::array<T, kBatchSize>;
  static constexpr int kPointsPerBit = 8;

  std::array<Column, 3> position;
  std::array<Column, 4> color;  ///< A LinearColor: the sum of the paint met so far.
  Column clear;                 ///< The fraction through which older paint still shows.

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
  /// of neighbours, so far apart before any step. Thin paint learns from them how much to blur.
  double quadSide = 0;

  std::span<const LinearColor> inks;

  void place(int point, const Vector& at) {
    for (int axis = 0; axis < 3; ++axis) position[axis][point] = static_cast<T>(at[axis]);
  }

  /// Makes so many points live, and repeats the last of them up to a whole pack.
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
