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

/// Each wave must wait for the last, so the whole batch goes through one before the next.
class WavesKernel : public FormulaKernel<Waves, float> {
 public:
  using FormulaKernel::FormulaKernel;

  MARBLE3D_ENTRY void apply(Batch<float>& batch, Direction direction) const final {
    for (const Wave& wave : formula().waves(direction)) {
      for (const Points<float> points : Packs(batch, batch.live))
        points.moveTo(sheared(points.position(), wave));
    }
  }
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
