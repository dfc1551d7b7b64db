// A quicker way to run the formula of a vein.
#if defined(MARBLE3D_VEIN_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_VEIN_KERNEL_INL
#undef MARBLE3D_VEIN_KERNEL_INL
#else
#define MARBLE3D_VEIN_KERNEL_INL
#endif

#include "core/cpu/clearance.h"
#include "core/cpu/waves_kernel-inl.h"
#include "core/formulas/vein.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Once the wander is undone, most batches are found to be clear of the curves.
class VeinKernel : public Kernel<float> {
 public:
  /// The vein must outlive it.
  explicit VeinKernel(const Vein& vein) : vein_(&vein), formula_(vein) {}

  [[nodiscard]] bool moves() const final { return false; }
  [[nodiscard]] Box support() const final { return everywhere(); }

  /// Only backward.
  MARBLE3D_ENTRY void apply(Batch<float>& batch, Direction /*direction*/) const final {
    alignas(64) std::array<Batch<float>::Column, 3> unbent = batch.position;
    wander_.move(batch, unbent);
    const Box box = boxAround(unbent, batch.live);
    if (clearanceOfCurves(*vein_, box.center()) > roomFor(box, batch.quadSide)) return;
    for (const Points<float> points : Packs(batch, batch.live))
      formula_.paintUnbent(points, points.get(unbent));
  }

 private:
  const Vein* vein_;
  Formula<Vein, Pack<float>> formula_;
  BatchWaves wander_{formula_.wander().waves(Direction::backward)};
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
