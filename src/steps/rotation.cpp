#include "steps/rotation.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/rotation.cpp"
#include <hwy/foreach_target.h>

#include "simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class RotationKernel : public FlowKernel<RotationKernel> {
 public:
  explicit RotationKernel(const Rotation& turn) : turn_(turn), cellRadius_(turn.cellRadius()) {}

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction direction) const {
    const Pack3<T> position = points.position();
    const Pack3<T> offset = offsetFrom(turn_.center, turn_.copies, position);
    const Pack3<T> radial = acrossAxis(offset, turn_.axis);
    const Pack<T> rho = length(radial);
    const Pack<T> h = dot(offset, turn_.axis);
    const Pack<T> turns = (signOf(direction) * turn_.turns) * profile(rho, h) * envelope(rho, h);

    // cos - 1 is taken from the half angle, so that no turn is exactly no change.
    const Pack<T> cosineLessOne = -2 * square(sinTurns(0.5 * turns));
    points.moveTo(position + cosineLessOne * radial + sinTurns(turns) * cross(turn_.axis, radial));
  }

 private:
  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack<T> profile(const Pack<T>& rho, const Pack<T>& h) const {
    const double perScale = 1 / turn_.scale;
    const Pack<T> x = rho * perScale;
    switch (turn_.profile) {
      case Rotation::Profile::stir: {
        Pack<T> sum = 0;
        for (const double ring : turn_.rings) sum = sum + decay(abs(x - ring * perScale));
        return sum;
      }
      case Rotation::Profile::vortex:
        return square(square(inverseCbrt(1 + x * sqrt(x))));
      case Rotation::Profile::wriggle:
        return sinTurns(x + turn_.phase);
      case Rotation::Profile::twist:
        return h * perScale;
      case Rotation::Profile::rigid:
        break;
    }
    return 1;
  }

  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack<T> envelope(const Pack<T>& rho, const Pack<T>& h) const {
    Pack<T> strength = 1;
    if (turn_.height) strength = strength * decay(square(h * (1 / *turn_.height)));
    if (turn_.radius) strength = strength * decay(square(rho * (1 / *turn_.radius)));
    if (!std::isfinite(cellRadius_)) return strength;
    const Pack<T> distance = turn_.cylindricalCells ? rho : sqrt(rho * rho + h * h);
    return strength * fade(distance, cellRadius_ / 2, cellRadius_);
  }

  Rotation turn_;
  double cellRadius_;
};

KernelPointer compileRotation(const Rotation& turn) {
  return std::make_unique<RotationKernel>(turn);
}

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileRotation);

KernelPointer compile(const Rotation& turn, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileRotation)(turn);
}

}  // namespace marble3d::steps
#endif
