#pragma once

#include <vector>

#include "core/math/vec3.h"

namespace marble3d::math {

/// The shifts under which a step repeats: whole multiples of up to three periods, or none at all.
class Lattice {
 public:
  struct Axis {
    Vector period;
    Vector dual;  ///< The dot product of `dual` with an offset counts periods along this axis.
  };

  Lattice() = default;
  explicit Lattice(const std::vector<Vector>& periods);

  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  [[nodiscard]] bool repeats() const { return !axes_.empty(); }

  /// The radius of the largest ball about a copy that stays in that copy's cell.
  [[nodiscard]] double innerRadius() const;

  /// Like innerRadius(), but for a cylinder. Each period must be parallel or perpendicular to the
  /// cylinder's axis.
  [[nodiscard]] double innerRadiusAcross(const Vector& axis) const;

  /// The shifts of at most one period along each axis.
  [[nodiscard]] std::vector<Vector> neighbors() const;

  /// Every shift that may come within `distance` of a point in the central cell.
  [[nodiscard]] std::vector<Vector> shiftsWithin(double distance) const;
  /// How many those would be.
  [[nodiscard]] double countWithin(double distance) const;

  /// Fewer shifts that reach as far, for a cell whose middle is `lead` from its copy. Between two
  /// copies, a point may need only those two.
  struct Window {
    Vector lead;
    std::vector<Vector> shifts;
  };
  [[nodiscard]] Window windowWithin(double distance) const;

  /// The shift that is nearest to each offset, by rounding in the lattice's basis.
  template <class N>
  [[nodiscard]] MARBLE3D_INLINE Vec3<N> nearestShift(const Vec3<N>& offset) const {
    Vec3<N> shift(0, 0, 0);
    for (const Axis& axis : axes_)
      shift = shift + along(axis.period, round(dot(offset, axis.dual)));
    return shift;
  }

  /// The offset from the nearest copy of a centre.
  template <class N>
  [[nodiscard]] MARBLE3D_INLINE Vec3<N> offsetFrom(const Vector& center,
                                                   const Vec3<N>& position) const {
    const Vec3<N> offset = position - center;
    return repeats() ? offset - nearestShift(offset) : offset;
  }

 private:
  std::vector<Axis> axes_;
};

}  // namespace marble3d::math
