#include "steps/clouds.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/clouds.cpp"
#include <hwy/foreach_target.h>

#include "simd/kernel-inl.h"
#include "steps/noise-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class CloudsKernel : public PaintKernel<CloudsKernel> {
 public:
  explicit CloudsKernel(const Clouds& clouds)
      : clouds_(clouds),
        // The noise is nearly logistic, so this level has about the asked fraction above it.
        level_(0.23 * std::log((1 - clouds.cover + kTiny) / (clouds.cover + kTiny))),
        edge_(std::max(2 * clouds.softness, 1e-6)) {}

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction /*backward*/) const {
    const double gap = points.batch().quadSide;
    const double size = gap > 0 ? cellSize_ / gap : INFINITY;
    const Pack<T> density =
        fractalNoise(clouds_.cells, clouds_.octaves, clouds_.roughness, points.position(), size);
    // The octaves that fade out soften the edge by their own spread, which keeps the amount of
    // paint.
    const double lost = lostVariance(size);
    const double variance = kSmoothstepVariance * edge_ * edge_ + lost;
    const double edge = lost > 0 ? std::sqrt(variance / kSmoothstepVariance) : edge_;
    Pack<T> cover = smoothstep(0.5 + (density - level_) * (1 / edge));
    if (lost > 0) {
      cover = mix<T>(cover, normalBelow((density - level_) * (1 / std::sqrt(variance))),
                     lost / variance);
    }
    points.paint(clouds_.ink, clouds_.strength * cover);
  }

 private:
  static constexpr double kSmoothstepVariance = 0.05;
  static constexpr double kNoiseVariance = 0.106;  // Measured, in its tails.

  /// The normal distribution's share below x, to about 1e-4.
  template <class T>
  static MARBLE3D_OP Pack<T> normalBelow(const Pack<T>& x) {
    const Pack<T> odds = decay(abs(x) * (1.5976 + 0.070566 * x * x));
    return select(x > 0, 1, odds) / (1 + odds);
  }

  [[nodiscard]] double lostVariance(double size) const {
    double all = 0;
    double lost = 0;
    double variance = 1;
    for (int octave = 0; octave < clouds_.octaves; ++octave, size /= 2) {
      all += variance;
      lost += variance * (1 - keptOfOctave(size) * keptOfOctave(size));
      variance *= clouds_.roughness * clouds_.roughness;
    }
    return kNoiseVariance * lost / all;
  }

  Clouds clouds_;
  double cellSize_ = clouds_.cells.size();
  double level_;
  double edge_;
};

KernelPointer compileClouds(const Clouds& clouds) { return std::make_unique<CloudsKernel>(clouds); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileClouds);

KernelPointer compile(const Clouds& clouds, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileClouds)(clouds);
}

}  // namespace marble3d::steps
#endif
