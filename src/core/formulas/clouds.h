#pragma once

#include "core/formulas/formula.h"
#include "core/math/noise.h"
#include "core/steps/clouds.h"

namespace marble3d::steps {

template <class N>
class Formula<Clouds, N> {
 public:
  explicit Formula(const Clouds& clouds) : clouds_(clouds) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    lay(points, clouds_.ink, clouds_.strength * coverAt(points));
  }

  [[nodiscard]] MARBLE3D_INLINE N coverAt(const auto& points) const {
    const auto size = cellSize_ / max(points.quadSide(), kTiny);
    const N above = sample(points, noise_, size) - level_;
    // Octaves that fade out soften the edge by their own spread, which keeps the amount of paint.
    const auto lost = kNoiseVariance * noise_.lostShare(size);
    // So does the spread within a cell, which is a third of that between cells' centres.
    const N variance =
        kSmoothstepVariance * edge_ * edge_ + lost + points.variance(above) * (1.0 / 3);
    N cover = smoothstep(0.5 + above * inverseSqrt(variance / kSmoothstepVariance));
    ifAny(lost > 0, [&] {
      cover = mix<N>(cover, normalBelow(above * inverseSqrt(variance)), lost / variance);
    });
    return cover;
  }

 private:
  static constexpr double kSmoothstepVariance = 0.05;
  static constexpr double kNoiseVariance = 0.106;  // Measured, in its tails.

  /// The normal distribution's share below x, to about 1e-4.
  MARBLE3D_INLINE static N normalBelow(const N& x) {
    const N odds = decay(abs(x) * (1.5976 + 0.070566 * x * x));
    return select(x > 0, 1, odds) / (1 + odds);
  }

  Clouds clouds_;
  FractalNoise<N> noise_{clouds_.cells, clouds_.octaves, clouds_.roughness};
  double cellSize_ = clouds_.cells.size();
  /// The noise is nearly logistic, so this level has about the asked fraction above it.
  double level_ = 0.23 * std::log((1 - clouds_.cover + kTiny) / (clouds_.cover + kTiny));
  double edge_ = max(2 * clouds_.softness, 1e-6);
};

}  // namespace marble3d::steps
