#include "steps/grain.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/grain.cpp"
#include <hwy/foreach_target.h>

#include "simd/kernel-inl.h"
#include "steps/noise-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class GrainKernel : public PaintKernel<GrainKernel> {
 public:
  explicit GrainKernel(const Grain& grain) : grain_(grain) {}

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction /*backward*/) const {
    const Pack<T> label = nearestSites(grain_.cells, points.position()).label;
    points.paint(grain_.ink, grain_.strength * label * label);
  }

 private:
  Grain grain_;
};

KernelPointer compileGrain(const Grain& grain) { return std::make_unique<GrainKernel>(grain); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileGrain);

KernelPointer compile(const Grain& grain, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileGrain)(grain);
}

}  // namespace marble3d::steps
#endif
