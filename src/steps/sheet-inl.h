// Thin sheets of paint that fade, and do not break up, once they are thinner than a sample.
#if defined(MARBLE3D_SHEET_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_SHEET_INL
#undef MARBLE3D_SHEET_INL
#else
#define MARBLE3D_SHEET_INL
#endif

#include "steps/noise-inl.h"
#include "steps/quads-inl.h"
#include "steps/sheet.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

/// The cut across one sheet.
template <class T>
struct SheetProfile {
  Pack<T> half;  ///< Of the width of its core.
  Pack<T> soft;  ///< The half-width of each of its faces, before any blur.
  Pack<T> halo;  ///< The strength of its stain, at the middle.

  /// A slab convolved with a bump, which keeps the amount of paint whatever the blur.
  [[nodiscard]] MARBLE3D_OP Pack<T> coreAt(const Pack<T>& distance, const Pack<T>& blur) const {
    const Pack<T> perEdge = 0.5 * inverseSqrt(square(soft) + blur * blur + kTiny);
    return smoothstep(0.5 + (half - distance) * perEdge) -
           smoothstep(0.5 - (half + distance) * perEdge);
  }
};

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

  /// Of a sheet `scale` times the usual width, which is about `spacing` from the next.
  [[nodiscard]] MARBLE3D_OP SheetProfile<T> profile(const Pack<T>& scale, const Pack<T>& blur,
                                                    double spacing) const {
    const Pack<T> half = halfWidth_ * scale;
    const Pack<T> soft = sheet_->softness * half;
    if (sheet_->halo == 0) return {half, soft, 0};
    const Pack<T> halo = sheet_->halo * min(half * (2 / sheet_->width), 1);
    const double width = sheet_->haloWidth;
    if (width > spacing / 4) return {half, soft, halo};

    // A narrow stain could slip between the points too, so under blur its paint joins the core.
    const Pack<T> joined = halo * smoothstep(blur * (2 / width) - 1);
    const Pack<T> beyondCore = (width / 4) * square(square(saturate(1 - half * (1 / width))));
    return {half + joined * beyondCore, soft, halo - joined};
  }

  /// The fraction covered at a distance from a sheet's middle, where its core covers so much.
  [[nodiscard]] MARBLE3D_OP Pack<T> cover(const SheetProfile<T>& profile, const Pack<T>& distance,
                                          const Pack<T>& core) const {
    if (sheet_->halo == 0) return strength_ * core;
    const auto haloAt = [&](const Pack<T>& at) HWY_ATTR {
      return profile.halo * cube(saturate(1 - at * (1 / sheet_->haloWidth)));
    };
    // However far blur spreads the core, it hides only the stain that was under it.
    const Pack<T> hidden = haloAt(min(distance, profile.half + profile.soft));
    return strength_ * min(haloAt(distance) + core * (1 - hidden), 1);
  }

 private:
  const Sheet* sheet_;
  Pack<T> halfWidth_;
  Pack<T> strength_;
};

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
