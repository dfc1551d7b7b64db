#pragma once

#include "core/formulas/formula.h"
#include "core/steps/rotation.h"

namespace marble3d::steps {

template <class N>
class Formula<Rotation, N> {
 public:
  explicit Formula(const Rotation& rotation) : step_(rotation) {}

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    const Vec3<N> offset = step_.copies.offsetFrom(step_.center, position);
    const Vec3<N> radial = acrossAxis(offset, step_.axis);
    const N rho = length(radial);
    const N h = dot(offset, step_.axis);
    const N turns = (signOf(direction) * step_.turns) * profile(rho, h) * envelope(rho, h);

    return turned<N>(position, radial, step_.axis, turns);
  }

 private:
  [[nodiscard]] MARBLE3D_INLINE N profile(const N& rho, const N& h) const {
    const double perScale = 1 / step_.scale;
    const N x = rho * perScale;
    switch (step_.profile) {
      case Rotation::Profile::stir: {
        N sum = 0;
        for (const double ring : step_.rings)
          part<N>("addRing", [&] { sum = sum + decay(abs(x - ring * perScale)); });
        return sum;
      }
      case Rotation::Profile::vortex:
        return square(square(inverseCbrt(1 + x * sqrt(x))));
      case Rotation::Profile::wriggle:
        return sinTurns(x + step_.phase);
      case Rotation::Profile::twist:
        return h * perScale;
      case Rotation::Profile::rigid:
        break;
    }
    return 1;
  }

  [[nodiscard]] MARBLE3D_INLINE N envelope(const N& rho, const N& h) const {
    N strength = 1;
    if (step_.height) strength = strength * decay(square(h * (1 / *step_.height)));
    if (step_.radius) strength = strength * decay(square(rho * (1 / *step_.radius)));
    if (!std::isfinite(cellRadius_)) return strength;
    const N distance = step_.cylindricalCells ? rho : sqrt(rho * rho + h * h);
    return strength * fade(distance, cellRadius_ / 2, cellRadius_);
  }

  Rotation step_;
  double cellRadius_ = step_.cellRadius();
};

}  // namespace marble3d::steps
