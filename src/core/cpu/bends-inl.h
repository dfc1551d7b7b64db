// Finds the cells across which a paint's level is far from linear.
#if defined(MARBLE3D_BENDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_BENDS_INL
#undef MARBLE3D_BENDS_INL
#else
#define MARBLE3D_BENDS_INL
#endif

#include <utility>

#include "core/cpu/points-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// For each axis, 1 at the voxels that are on a face of their block, and 0 at those inside it.
template <class T>
constexpr auto kOnFace = [] {
  std::array<std::array<T, kBlockSize>, 3> onFace{};
  for (int axis = 0; axis < 3; ++axis) {
    for (int n = 0; n < kBlockSize; ++n)
      onFace[axis][n] = voxelOfBrick(n)[axis] % (kBlockSide - 1) == 0 ? 1 : 0;
  }
  return onFace;
}();

/// The second difference along an axis, within each block. A voxel on a face takes its neighbour's.
template <int kAxis, class T>
MARBLE3D_OP Pack<T> secondDifference(const T* block, int first) {
  // The other voxel of a cube along the axis is in the other quad. See voxelOfBrick().
  constexpr int kInCube = kAxis == 2 ? 4 : 4 + (1 << kAxis);
  constexpr int kToNextCube = 8 << kAxis;
  const Pack<T> own = Pack<T>::template loadFlipped<0>(block, first);
  const Pack<T> mate = Pack<T>::template loadFlipped<kInCube>(block, first);
  return select(
      Pack<T>::load(&kOnFace<T>[kAxis][first]) > 0,
      own - 2 * mate + Pack<T>::template loadFlipped<kToNextCube>(block, first),
      mate - 2 * own + Pack<T>::template loadFlipped<kToNextCube + kInCube>(block, first));
}

/// The square of the bend in a brick.
template <class T>
MARBLE3D_OP Pack<T> bendInBlock2(const T* levels, int point) {
  const int first = point % kBlockSize;
  const T* block = levels + (point - first);
  const Pack3<T> bend(secondDifference<0>(block, first), secondDifference<1>(block, first),
                      secondDifference<2>(block, first));
  return dot(bend, bend);
}

/// A square has only the mixed second difference, which must stand for all three.
template <class T>
MARBLE3D_OP Pack<T> bendInSquare2(const T* levels, int point) {
  constexpr int kCaution = 6;
  using P = Pack<T>;
  const P diagonal =
      P::template loadFlipped<0>(levels, point) + P::template loadFlipped<3>(levels, point);
  const P other =
      P::template loadFlipped<1>(levels, point) + P::template loadFlipped<2>(levels, point);
  return square(kCaution * (diagonal - other));
}

/// Finishes refineWhereBent().
template <class T>
MARBLE3D_ENTRY void markBends(Batch<T>& batch) {
  Refinement<T>& refinement = *batch.refinement;
  const std::uint64_t packs = std::exchange(refinement.leveled, 0);
  // A voxel that has no level fails every comparison, and so do those beside it.
  for (const Points<T> points : Packs(batch, ~packs))
    points.set(refinement.level, std::numeric_limits<T>::quiet_NaN());
  for (const Points<T> points : Packs(batch, packs)) {
    const Pack<T> bend2 = refinement.isBrick
                              ? bendInBlock2(refinement.level.data(), points.first())
                              : bendInSquare2(refinement.level.data(), points.first());
    refinement.want(points.first(), bitmaskOf(bend2 > square(points.get(refinement.mostBend))));
  }
}

/// Call it once a step has painted the whole batch.
template <class T>
MARBLE3D_OP void finishRefining(Batch<T>& batch) {
  if (batch.refinement != nullptr && batch.refinement->leveled != 0) markBends(batch);
}

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
