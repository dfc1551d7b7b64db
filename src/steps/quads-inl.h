// How far apart the points of a quad have been drawn, and so how much thin paint must blur.
#if defined(MARBLE3D_QUADS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_QUADS_INL
#undef MARBLE3D_QUADS_INL
#else
#define MARBLE3D_QUADS_INL
#endif

#include "simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

/// The most blur, in sides of a quad. It is for quads that a drop has torn apart.
constexpr double kMostBlur = 6;

/// The variance of a quantity over each point's quad, or zero if the points are not in quads.
template <class T>
Pack<T> varianceInQuads(const Points<T>& points, const Pack<T>& value) {
  if (points.batch().quadSide == 0) return 0;
  std::array<T, kWidth<T>> lanes;
  value.store(lanes.data());
  for (T* quad = lanes.data(); quad < lanes.data() + kWidth<T>; quad += 4) {
    const T a = quad[0] + quad[1] - quad[2] - quad[3];
    const T b = quad[0] - quad[1] + quad[2] - quad[3];
    const T c = quad[0] - quad[1] - quad[2] + quad[3];
    std::fill_n(quad, 4, (a * a + b * b + c * c) / 16);
  }
  return Pack<T>::load(lanes.data());
}

/// The gap between the points of a quad with this variance across a sheet, which blur must hide.
template <class T>
MARBLE3D_OP Pack<T> blurFor(const Points<T>& points, const Pack<T>& variance) {
  return min(2 * sqrt(variance), kMostBlur * points.batch().quadSide);
}

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
