// A quicker way to run the formula of some waves.
#if defined(MARBLE3D_WAVES_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_WAVES_KERNEL_INL
#undef MARBLE3D_WAVES_KERNEL_INL
#else
#define MARBLE3D_WAVES_KERNEL_INL
#endif

#include "core/cpu/kernel-inl.h"
#include "core/formulas/waves.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Waves for a whole batch. Each wave must wait for the last, so all the points go through one
/// before the next.
class BatchWaves {
 public:
  explicit BatchWaves(const std::vector<Wave>& waves) {
    for (const Wave& wave : waves) {
      const bool isSlight = wave.amplitude.norm() * kRoughError < kMostError;
      // Both sines lag by a quarter turn.
      const double phase = wave.phase + 0.25;
      waves_.push_back({(wave.amplitude * (isSlight ? kRoughScale : kFineScale)).cast<float>(),
                        wave.frequency.cast<float>(), static_cast<float>(phase - std::round(phase)),
                        isSlight});
    }
  }

  MARBLE3D_ENTRY void move(Batch<float>& batch, Positions& positions) const {
    for (const QuickWave& wave : waves_) {
      if (wave.isSlight) {
        moveBy(wave, batch, positions, [](const Pack<float>& x) HWY_ATTR {
          const Pack<float> x2 = x * x;
          return x * mulAdd(x2 - 0.558471578, x2, 0.0853606864);
        });
      } else {
        moveBy(wave, batch, positions, [](const Pack<float>& x) HWY_ATTR {
          const Pack<float> x2 = x * x;
          return x * mulAdd(mulAdd(mulAdd(x2 - 1.93617218, x2, 2.0639328), x2, -1.04565377), x2,
                            0.158920495);
        });
      }
    }
  }

 private:
  struct QuickWave {
    Eigen::Vector3f amplitude;
    Eigen::Vector3f frequency;
    float phase;
    bool isSlight;
  };

  /// The sines are minimax polynomials within a quarter turn of zero, over their last coefficients.
  /// The rough one serves for waves that it misplaces by no more than a few roundings would.
  static constexpr double kRoughScale = 73.5851607;
  static constexpr double kFineScale = 39.5366574;
  static constexpr double kRoughError = 7e-5;
  static constexpr double kMostError = 1e-6;

  template <class Sine>
  MARBLE3D_OP static void moveBy(const QuickWave wave, Batch<float>& batch, Positions& positions,
                                 const Sine& nearZero) {
    const auto sine = [&](const Pack<float>& turns)
                          HWY_ATTR { return nearZero(abs(lessNearestWhole(turns)) - 0.25); };
    for (const Points<float> points : Packs(batch, batch.live))
      points.set(positions, sheared(points.get(positions), wave, sine));
  }

  std::vector<QuickWave> waves_;
};

class WavesKernel : public StepKernel<Waves, float> {
 public:
  using StepKernel::StepKernel;

  void apply(Batch<float>& batch, Direction direction) const final {
    (direction == Direction::forward ? forward_ : backward_).move(batch, batch.position);
  }

 private:
  BatchWaves forward_{formula().waves(Direction::forward)};
  BatchWaves backward_{formula().waves(Direction::backward)};
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
