#include "steps/rotation.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/rotation.cpp"
#include <hwy/foreach_target.h>

#include "simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class TurnKernel : public FlowKernel<TurnKernel> {
 public:
  explicit TurnKernel(const Turn& turn) : turn_(turn), cellRadius_(turn.cellRadius()) {}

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
      case Turn::Profile::stir: {
        Pack<T> sum = 0;
        for (const double ring : turn_.rings) sum = sum + decay(abs(x - ring * perScale));
        return sum;
      }
      case Turn::Profile::vortex:
        return square(square(inverseCbrt(1 + x * sqrt(x))));
      case Turn::Profile::wriggle:
        return sinTurns(x + turn_.phase);
      case Turn::Profile::twist:
        return h * perScale;
      case Turn::Profile::rigid:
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

  Turn turn_;
  double cellRadius_;
};

KernelPointer compileTurn(const Turn& turn) { return std::make_unique<TurnKernel>(turn); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileTurn);

KernelPointer compile(const Turn& turn, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileTurn)(turn);
}

}  // namespace marble3d::steps
#endif
