// A quicker way to run the formula of a drop.
#if defined(MARBLE3D_DROP_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_DROP_KERNEL_INL
#undef MARBLE3D_DROP_KERNEL_INL
#else
#define MARBLE3D_DROP_KERNEL_INL
#endif

#include "core/cpu/kernel-inl.h"
#include "core/formulas/drop.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Most points are far from most balls. They get a loop of their own, which fits in registers and
/// gives the formula's answer to the last bit.
class BallKernel : public FormulaKernel<Drop, float> {
 public:
  static bool suits(const Drop& drop) { return !drop.axis && !drop.copies.repeats(); }

  explicit BallKernel(const Drop& drop)
      : FormulaKernel(drop), center_(drop.center.cast<float>()), radius_(drop.radius) {}

  MARBLE3D_ENTRY void apply(Batch<float>& batch, Direction direction) const final {
    if (direction == Direction::forward || radius_ < leastRadius(batch.quadSide))
      return FormulaKernel::apply(batch, direction);
    const Eigen::Vector3f center = center_;
    const auto radius = static_cast<float>(radius_);
    std::uint64_t near = 0;
    for (const Points<float> points : Packs(batch, batch.live)) {
      const Pack3<float> offset = points.position() - center;
      const Pack<float> r2 = dot(offset, offset);
      if (any(formula().isNear(r2))) {
        near |= points.bits();
      } else {
        const Pack<float> fill = cube(radius * inverseSqrt(r2));
        points.moveTo(points.position() + formula().pullInFar(fill) * offset);
      }
    }
    if (near != 0) applyTo(Packs(batch, near), direction);
  }

 private:
  Eigen::Vector3f center_;
  double radius_;
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
