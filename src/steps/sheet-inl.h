// Thin sheets of paint that fade, and do not break up, once they are thinner than a sample.
#if defined(MARBLE3D_SHEET_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_SHEET_INL
#undef MARBLE3D_SHEET_INL
#else
#define MARBLE3D_SHEET_INL
#endif

#include "steps/kernel-inl.h"
#include "steps/noise-inl.h"
#include "steps/sheet.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

/// The variance of a quantity over each point's quad, or zero if the points are not in quads.
template <class T>
Pack<T> varianceInQuads(const Points<T>& points, const Pack<T>& value) {
  if (!points.batch().quads) return 0;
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

/// The half-width of the blur that hides the gaps in a quad with this variance across a sheet.
/// The cap is for quads that a drop has torn apart.
template <class T>
MARBLE3D_OP Pack<T> blurFor(const Points<T>& points, const Pack<T>& variance) {
  return min(2 * sqrt(variance), 6 * points.batch().quadSide);
}

/// How a sheet looks at some points: the noise in its width and strength is drawn only once.
template <class T>
class SheetLook {
 public:
  MARBLE3D_OP SheetLook(const Sheet& sheet, const Pack3<T>& position)
      : sheet_(&sheet), halfWidth_(sheet.width / 2), strength_(sheet.strength) {
    if (sheet.variation == 0) return;
    const Pack<T> swell = fractalNoise(sheet.widthNoise, 4, 0.6, position);
    halfWidth_ = halfWidth_ * square(max(1 + (1.2 * sheet.variation) * swell, 0));
    const Pack<T> presence = smoothstep(0.6 + 1.1 * noise(sheet.strengthNoise, position));
    strength_ = strength_ * (1 - sheet.variation * (1 - presence));
  }

  /// The fraction covered at a distance from the middle of a sheet `scale` times the usual width.
  [[nodiscard]] MARBLE3D_OP Pack<T> at(const Pack<T>& distance, const Pack<T>& scale,
                                       const Pack<T>& blur) const {
    // A slab convolved with a bump, which keeps the amount of paint whatever the blur.
    const Pack<T> half = halfWidth_ * scale;
    const Pack<T> perEdge =
        0.5 * inverseSqrt(square(sheet_->softness * half) + blur * blur + kTiny);
    const Pack<T> core = smoothstep(0.5 + (half - distance) * perEdge) -
                         smoothstep(0.5 - (half + distance) * perEdge);
    if (sheet_->halo == 0) return strength_ * core;

    const Pack<T> near = saturate(1 - distance * (1 / sheet_->haloWidth));
    const Pack<T> halo = sheet_->halo * near * near * near * min(half * (2 / sheet_->width), 1);
    return strength_ * (core + halo * (1 - core));
  }

 private:
  const Sheet* sheet_;
  Pack<T> halfWidth_;
  Pack<T> strength_;
};

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
