#include "steps/rake.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/rake.cpp"
#include <hwy/foreach_target.h>

#include "simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class RakeKernel : public FlowKernel<RakeKernel> {
 public:
  explicit RakeKernel(const Rake& rake)
      : rake_(rake),
        across_(rake.bladeNormal.value_or(perpendicular(rake.direction)) / rake.reach),
        up_(rake.direction.cross(across_)) {
    if (rake.bladeNormal && rake.copies.repeats()) {
      period_ = rake.copies.axes().front().period.norm() / rake.reach;
      seriesSum_ = -1 / std::expm1(-period_);
    }
    if (rake.bladeNormal) return;
    shifts_ = shiftsWithin(Rake::kCutoff);
    preciseShifts_ = shiftsWithin(Rake::kPreciseCutoff);
  }

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction direction) const {
    const Pack3<T> position = points.position();
    Pack<T> pull = 0;
    for (const Vector& tine : rake_.tines) {
      const Pack3<T> offset = offsetFrom(tine, rake_.copies, position);
      pull = pull + (rake_.bladeNormal ? bladePull(offset) : needlePull(offset));
    }
    points.moveTo(position + along(rake_.direction, pull * (signOf(direction) * rake_.distance)));
  }

 private:
  /// The needle's copies, in reaches along across_ and up_.
  [[nodiscard]] std::vector<Eigen::Vector2d> shiftsWithin(double reaches) const {
    std::vector<Eigen::Vector2d> shifts;
    for (const Vector& shift : rake_.copies.shiftsWithin(reaches * rake_.reach)) {
      shifts.emplace_back(shift.dot(across_), shift.dot(up_));
    }
    return shifts;
  }

  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack<T> needlePull(const Pack3<T>& offset) const {
    constexpr double kCutoff = kIsFloat<T> ? Rake::kCutoff : Rake::kPreciseCutoff;
    const Pack<T> a = dot(offset, across_);
    const Pack<T> b = dot(offset, up_);
    Pack<T> pull = 0;
    for (const Eigen::Vector2d& shift : kIsFloat<T> ? shifts_ : preciseShifts_) {
      const Pack<T> d2 = square(a - shift.x()) + square(b - shift.y());
      const Mask<T> near = d2 < kCutoff * kCutoff;
      if (any(near)) pull = pull + select(near, decay(d2 * inverseSqrt(d2 + kTiny)), 0);
    }
    return pull;
  }

  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack<T> bladePull(const Pack3<T>& offset) const {
    const Pack<T> d = abs(dot(offset, across_));
    if (!rake_.copies.repeats()) return decay(d);
    // The copies on either side are each a geometric series.
    return (decay(d) + decay(abs(period_ - d))) * seriesSum_;
  }

  Rake rake_;
  Vector across_;  // With up_, spans the plane across the motion. Both have length 1 / reach.
  Vector up_;
  double period_ = 0;  // Of endless blades, in reaches.
  double seriesSum_ = 1;
  std::vector<Eigen::Vector2d> shifts_;
  std::vector<Eigen::Vector2d> preciseShifts_;
};

KernelPointer compileRake(const Rake& rake) { return std::make_unique<RakeKernel>(rake); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileRake);

KernelPointer compile(const Rake& rake, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileRake)(rake);
}

}  // namespace marble3d::steps
#endif
