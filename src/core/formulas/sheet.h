// Thin sheets of paint that fade, and do not break up, once they are thinner than a sample.
#pragma once

#include <array>

#include "core/formulas/formula.h"
#include "core/math/noise.h"
#include "core/steps/sheet.h"

namespace marble3d::steps {

/// A sheet's blur is the half-width of a bump. One of 0.65 cells has a cell's variance. This is a
/// little wider, so that a sheet that lies along the cells keeps its amount to about a tenth.
template <class N>
MARBLE3D_INLINE N halfBumpOf(const N& cellWidth) {
  return 0.72 * cellWidth;
}

/// The cut across one sheet.
template <class N>
struct SheetProfile {
  N half;  ///< Half the width of the sheet's core.
  N soft;  ///< The half-width of each of its faces, before any blur.
  N halo;  ///< The strength of its stain, at the middle.

  /// A slab convolved with a bump, which keeps the amount of paint whatever the blur.
  [[nodiscard]] MARBLE3D_INLINE N coreAt(const N& distance, const N& blur) const {
    const N perEdge = 0.5 * inverseSqrt(mulAdd(soft, soft, blur * blur) + kTiny);
    return smoothstep(0.5 + (half - distance) * perEdge) -
           smoothstep(0.5 - (half + distance) * perEdge);
  }
};

/// What changes a sheet's width and strength along it.
template <class N>
struct SheetNoise {
  FractalNoise<N> swell;
  FractalNoise<N> presence;

  explicit SheetNoise(const Sheet& sheet)
      : swell(sheet.widthNoise, 4, 0.6), presence(sheet.strengthNoise) {}
};

/// A sheet's width where its noise swells it so much, over its usual width.
template <class N>
MARBLE3D_INLINE N swollen(const Sheet& sheet, const N& swell) {
  return square(max(1 + (1.2 * sheet.variation) * swell, 0));
}

/// The share of its strength that a sheet has, where the noise of its presence has this value.
template <class N>
MARBLE3D_INLINE N presenceOf(const Sheet& sheet, const N& noise) {
  return 1 - sheet.variation * (1 - smoothstep(0.6 + 1.1 * noise));
}

/// The share of a sheet's stain that is left at a distance from its middle.
template <class N>
MARBLE3D_INLINE N haloFalloff(const Sheet& sheet, const N& distance) {
  return cube(saturate(1 - distance * (1 / sheet.haloWidth)));
}

/// How far from its middle a sheet of `scale` times the usual width has paint. Beyond that its
/// noise need not be drawn.
template <class N>
MARBLE3D_INLINE N extentOf(const Sheet& sheet, const N& scale, const N& blur) {
  constexpr double kMostSwell = 1.5;  // Over four standard deviations of the noise.
  const double core = sheet.width / 2 * swollen(sheet, kMostSwell) * (1 + sheet.softness);
  const double halo = sheet.halo > 0 ? sheet.haloWidth : 0;
  return max(core * scale + (sheet.halo * halo / 4 + blur), halo);
}

/// The points that a sheet may cover, and what its formula's `coverAt(points, values)` needs to
/// know of each. That may only sample() the points, so a back end can gather the near ones for it.
template <class N, std::size_t kValues>
struct NearSheet {
  using Values = std::array<N, kValues>;

  MaskOf<N> near;
  Values values;

  /// Calls `use` with the fraction covered, unless no point is near.
  MARBLE3D_INLINE void withCover(const auto& formula, const auto& points, const auto& use) const {
    ifAny(near, [&] { use(select(near, formula.coverAt(points, values), 0)); });
  }
};

/// How a sheet looks at some points: the noise in its width and strength is drawn only once.
template <class N>
class SheetLook {
 public:
  MARBLE3D_INLINE SheetLook(const Sheet& sheet, const SheetNoise<N>& noises, const auto& points)
      : sheet_(&sheet), halfWidth_(sheet.width / 2), strength_(sheet.strength) {
    if (sheet.variation == 0) return;
    halfWidth_ = halfWidth_ * swollen(sheet, sample(points, noises.swell));
    strength_ = strength_ * presenceOf(sheet, sample(points, noises.presence));
  }

  /// The profile of a sheet that is `scale` times the usual width, and about `spacing` from the
  /// next sheet.
  [[nodiscard]] MARBLE3D_INLINE SheetProfile<N> profile(const N& scale, const N& blur,
                                                        double spacing) const {
    const N half = halfWidth_ * scale;
    const N soft = sheet_->softness * half;
    if (sheet_->halo == 0) return {half, soft, 0};
    const N halo = sheet_->halo * min(half * (2 / sheet_->width), 1);
    const double width = sheet_->haloWidth;
    if (width > spacing / 4) return {half, soft, halo};

    // A narrow stain could slip between the points too, so under blur its paint joins the core.
    const N joined = halo * smoothstep(blur * (2 / width) - 1);
    const N beyondCore = (width / 4) * square(square(saturate(1 - half * (1 / width))));
    return {half + joined * beyondCore, soft, halo - joined};
  }

  /// The fraction covered at a distance from a sheet's middle, where its core covers so much.
  [[nodiscard]] MARBLE3D_INLINE N cover(const SheetProfile<N>& profile, const N& distance,
                                        const N& core) const {
    if (sheet_->halo == 0) return strength_ * core;
    // However far blur spreads the core, it hides only the stain that was under it.
    const N hidden = haloAt(profile, min(distance, profile.half + profile.soft));
    return strength_ * min(haloAt(profile, distance) + core * (1 - hidden), 1);
  }

 private:
  [[nodiscard]] MARBLE3D_INLINE N haloAt(const SheetProfile<N>& profile, const N& distance) const {
    return profile.halo * haloFalloff(*sheet_, distance);
  }

  const Sheet* sheet_;
  N halfWidth_;
  N strength_;
};

}  // namespace marble3d::steps
