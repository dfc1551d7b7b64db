// Points that are near enough to each other to share the work of noise.
#if defined(MARBLE3D_CLUSTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_CLUSTER_INL
#undef MARBLE3D_CLUSTER_INL
#else
#define MARBLE3D_CLUSTER_INL
#endif

#include "core/cpu/points-inl.h"
#include "core/cpu/shuffles-inl.h"
#include "core/math/noise.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Some points of a batch, and a box around them.
struct Cluster {
  const Positions* positions;
  std::uint64_t bits;  ///< As in a batch's `live`.
  Box box = boxAround(*positions, bits);

  [[nodiscard]] int count() const { return std::popcount(bits) * Batch<float>::kPointsPerBit; }

  /// Calls visit(first, position) for each pack.
  template <class Visit>
  MARBLE3D_OP void forEachPack(const Visit& visit) const {
    const Positions& columns = *positions;
    forEachPackOf<float>(bits,
                         [&](std::size_t first) HWY_ATTR { visit(first, packOf(columns, first)); });
  }
};

/// The cells of a grid that a box meets, numbered with x fastest.
struct CellBlock {
  Eigen::Array3f from;  ///< The box, in cells. It is a little larger, to allow for rounding.
  Eigen::Array3f to;
  Eigen::Array3f low;    ///< The lowest corner of the first cell.
  Eigen::Array3f sides;  ///< In cells.
  float count = 1;       ///< Infinite if float cannot number the cells.

  /// `margin` adds so many cells on every side.
  MARBLE3D_OP CellBlock(const CellGrid<Floats>& cells, const Box& box, float margin) {
    constexpr float kFurthest = 0x1p16F;
    for (int axis = 0; axis < 3; ++axis) {
      const float phase = cells.phase[axis];
      from[axis] = static_cast<float>(box.min()[axis]) * cells.frequency[axis] + phase;
      to[axis] = static_cast<float>(box.max()[axis]) * cells.frequency[axis] + phase;
      const float size = std::abs(from[axis]) + std::abs(to[axis]) + std::abs(phase);
      from[axis] -= 1e-6F * size;
      to[axis] += 1e-6F * size;
      low[axis] = std::floor(from[axis]) - margin;
      sides[axis] = std::floor(to[axis]) + margin + 1 - low[axis];
      count *= size < kFurthest ? sides[axis] : std::numeric_limits<float>::infinity();
    }
  }

  /// The lowest corners of the cells that have these numbers.
  [[nodiscard]] MARBLE3D_OP Floats3 cornerOf(const Floats& number) const {
    const Floats row = floor((number + 0.5) * (1 / sides.x()));
    const Floats plane = floor((number + 0.5) * (1 / (sides.x() * sides.y())));
    return Floats3(number - row * sides.x(), row - plane * sides.y(), plane) + low.matrix().eval();
  }
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
