#pragma once

#include <vector>

#include "core/formulas/formula.h"
#include "core/steps/rake.h"

namespace marble3d::steps {

template <class N>
class Formula<Rake, N> {
 public:
  explicit Formula(const Rake& rake) : rake_(rake) {
    if (!rake.bladeNormal) {
      for (const Vector& shift : rake.copies.shiftsWithin(kCutoff * rake.reach))
        shifts_.emplace_back(shift.dot(across_), shift.dot(up_));
    } else if (rake.copies.repeats()) {
      period_ = rake.copies.axes().front().period.norm() / rake.reach;
      seriesSum_ = -1 / std::expm1(-period_);
    }
  }

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    N pull = 0;
    for (const Vector& tine : rake_.tines) {
      part<N>("addTine", [&] {
        const Vec3<N> offset = rake_.copies.offsetFrom(tine, position);
        pull = pull + (rake_.bladeNormal ? bladePull(offset) : needlePull(offset));
      });
    }
    return position + along(rake_.direction, pull * (signOf(direction) * rake_.distance));
  }

 private:
  static constexpr double kCutoff = kIsPrecise<N> ? Rake::kPreciseCutoff : Rake::kCutoff;

  [[nodiscard]] MARBLE3D_INLINE N needlePull(const Vec3<N>& offset) const {
    const N a = dot(offset, across_);
    const N b = dot(offset, up_);
    N pull = 0;
    for (const Eigen::Vector2d& shift : shifts_) {
      part<N>("addNeedle", [&] {
        const N d2 = square(a - shift.x()) + square(b - shift.y());
        const MaskOf<N> near = d2 < kCutoff * kCutoff;
        ifAny(near, [&] { pull = pull + select(near, decay(d2 * inverseSqrt(d2 + kTiny)), 0); });
      });
    }
    return pull;
  }

  [[nodiscard]] MARBLE3D_INLINE N bladePull(const Vec3<N>& offset) const {
    const N d = abs(dot(offset, across_));
    if (!rake_.copies.repeats()) return decay(d);
    // The copies on either side are each a geometric series.
    return (decay(d) + decay(abs(period_ - d))) * seriesSum_;
  }

  Rake rake_;
  /// These span the plane across the motion, and have length 1 / reach.
  Vector across_ = rake_.bladeNormal.value_or(perpendicular(rake_.direction)) / rake_.reach;
  Vector up_ = rake_.direction.cross(across_);
  /// The offsets of a needle's copies along `across_` and `up_`, in units of the reach.
  std::vector<Eigen::Vector2d> shifts_;
  double period_ = 0;  ///< The period of endlessly repeated blades, in units of the reach.
  double seriesSum_ = 1;
};

}  // namespace marble3d::steps
