#pragma once

#include <limits>

#include "core/formulas/formula.h"
#include "core/steps/drop.h"

namespace marble3d::steps {

/// With n = 3 for a ball and 2 for a cylinder, a drop of radius a adds a^n to every r^n.
template <class N>
class Formula<Drop, N> {
 public:
  explicit Formula(const Drop& drop) : drop_(drop) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    const Section at = sectionAt(points.position());
    const auto least = leastRadius(points.quadSide());
    const auto refineAt = [&](const N& level) MARBLE3D_INLINE_LAMBDA {
      whenRefining(points, [&](const auto& voxels) {
        const MaskOf<N> touched = at.r2 < touched2(voxels.quadSide());
        ifAny(touched, [&] { refineAtEdge(voxels, level, touched); });
      });
    };
    const auto widened = [&] {
      const auto wider = min(least, cellRadius_);
      const N outward = at.r2 * (1 / (wider * wider));
      refineAt(max(outward - 1, 0));
      shade(points, select(outward <= 1, power(at.radius * (1 / wider)), 0), outward);
    };
    ifAny(drop_.radius < least, widened, [&] {
      const MaskOf<N> inside = at.r2 <= square(at.radius);
      refineAt(at.r2 - square(at.radius));
      ifAny(inside, [&] {
        shade(points, select(inside, 1, 0), (at.r2 + at.height2) * (1 / square(drop_.radius)));
      });
    });
  }

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    const Section at = sectionAt(position);
    return position + (direction == Direction::forward ? pushOut(at.r2, at.radius)
                                                       : pullIn(at.r2, at.radius)) *
                          at.offset;
  }

  /// Going backward, the relative change in the distance √r2. What is inside stays where it is.
  [[nodiscard]] MARBLE3D_INLINE N pullIn(const N& r2, const N& radius) const {
    const N a2 = radius * radius;
    N fill = power(radius * inverseSqrt(max(r2, a2)));
    if (isEnclosed()) fill = fill * kept(sqrt(r2));
    const auto exactly = [&]() -> N { return root(max(1 - fill, 0)) - 1; };
    if (kIsPrecise<N> || drop_.axis) return select(r2 <= a2, 0, inlined(exactly));
    N growth = pullInFar(fill);
    ifAny(isNear(r2),
          [&] { growth = select(isNear(r2), select(r2 <= a2, 0, inlined(exactly)), growth); });
    return growth;
  }

  /// Where a ball fills more than a quarter of the ball through the point.
  [[nodiscard]] MARBLE3D_INLINE MaskOf<N> isNear(const N& r2) const { return r2 < near2_; }

  /// The square of a distance beyond which paint() does nothing, and no point isNear().
  [[nodiscard]] ScalarOf<N> touched2(double quadSide) const {
    return std::max(near2_, static_cast<ScalarOf<N>>(square(drop_.radius + 3 * quadSide)));
  }

  /// Elsewhere, this series for (1 - fill)^(1/3) - 1 is good enough for float.
  MARBLE3D_INLINE static N pullInFar(const N& fill) { return fill * pullInPerFill(fill); }
  MARBLE3D_INLINE static N pullInPerFill(const N& fill) {
    return polynomial(fill, -0.333323634, -0.111543987, -0.0562691389, -0.0660268013);
  }

 private:
  /// The cut through a point: across the axis, or right through a ball.
  struct Section {
    Vec3<N> offset;  ///< From its middle.
    N r2;
    N radius;
    N height2;  ///< Above the middle of a column's ball.
  };

  [[nodiscard]] MARBLE3D_INLINE Section sectionAt(const Vec3<N>& position) const {
    Vec3<N> offset = drop_.copies.offsetFrom(drop_.center, position);
    N radius = drop_.radius;
    N height2 = 0;
    if (drop_.axis && drop_.ballRadius) {
      height2 = square(dot(offset, *drop_.axis));
      radius = min(sqrt(max(square(*drop_.ballRadius) - height2, kTiny)), radius);
    }
    if (drop_.axis) offset = acrossAxis(offset, *drop_.axis);
    return {offset, dot(offset, offset), radius, height2};
  }

  MARBLE3D_INLINE void shade(const auto& points, const N& inside, const N& outward) const {
    if (drop_.rimInk == drop_.ink) {
      points.deposit(drop_.ink, inside);
    } else {
      points.deposit(drop_.ink, inside * (1 - outward));
      points.deposit(drop_.rimInk, inside * outward);
    }
    points.cover(inside);
  }

  /// Going forward, the relative change in distance. The very centre stays where it is.
  [[nodiscard]] MARBLE3D_INLINE N pushOut(const N& r2, const N& radius) const {
    return subroutine<N>("pushOut", [&]() -> N {
      const N before = max(sqrt(r2) / radius, 1e-10);  // In radii.
      if (!isEnclosed()) return root(1 + power(1 / before)) - 1;

      // Bisect r^n - kept(r) = before^n, whose left side only rises.
      N low = max(before, 1);
      N high = low + 1;
      for (int bit = 0; bit < std::numeric_limits<ScalarOf<N>>::digits; ++bit) {
        const N middle = 0.5 * (low + high);
        const MaskOf<N> tooFar = power(middle) - kept(middle * radius) > power(before);
        high = select(tooFar, middle, high);
        low = select(tooFar, low, middle);
      }
      return low / before - 1;
    });
  }

  [[nodiscard]] bool isEnclosed() const { return std::isfinite(cellRadius_); }

  /// A closed box must give up the volume that a drop adds: this much of it is still there at r.
  [[nodiscard]] MARBLE3D_INLINE N kept(const N& r) const {
    return fade(r, drop_.radius, cellRadius_);
  }

  [[nodiscard]] MARBLE3D_INLINE N power(const N& x) const { return drop_.axis ? x * x : cube(x); }
  [[nodiscard]] MARBLE3D_INLINE N root(const N& x) const {
    return drop_.axis ? sqrt(x) : cubeRoot(x);
  }

  Drop drop_;
  double cellRadius_ = drop_.cellRadius();
  ScalarOf<N> near2_ = static_cast<ScalarOf<N>>(2.52 * square(drop_.radius));
};

}  // namespace marble3d::steps
