#include "steps/shift.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/shift.cpp"
#include <hwy/foreach_target.h>

#include "simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class ShiftKernel : public FlowKernel<ShiftKernel> {
 public:
  explicit ShiftKernel(const Shift& shift) : by_(shift.by) {}

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction direction) const {
    points.moveTo(points.position() + along(by_, Pack<T>(signOf(direction))));
  }

 private:
  Vector by_;
};

KernelPointer compileShift(const Shift& shift) { return std::make_unique<ShiftKernel>(shift); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileShift);

KernelPointer compile(const Shift& shift, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileShift)(shift);
}

}  // namespace marble3d::steps
#endif
