#include "steps/spot.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/spot.cpp"
#include <hwy/foreach_target.h>

#include "simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class SpotKernel : public PaintKernel<SpotKernel> {
 public:
  explicit SpotKernel(const Spot& spot) : spot_(spot) {
    if (!spot.column) return;
    const Vector stretched =
        across(*spot.column, spot.axis) / (spot.radius * spot.radius) +
        spot.axis * spot.axis.dot(*spot.column) / (spot.halfLength * spot.halfLength);
    placeInColumn_ = stretched / stretched.dot(*spot.column);
  }

  [[nodiscard]] Box region() const final {
    if (spot_.copies.repeats()) return Kernel::region();
    return grown(Box(spot_.center), std::max(spot_.radius, spot_.halfLength));
  }

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction /*backward*/) const {
    Pack3<T> offset = offsetFrom(spot_.center, spot_.copies, points.position());
    if (spot_.column) offset = offset - along(*spot_.column, round(dot(offset, placeInColumn_)));
    const double least = std::min(points.batch().leastRadius(), cellRadius_);
    const double radius = std::max(spot_.radius, least);
    const double halfLength = std::max(spot_.halfLength, least);
    const double kept =
        spot_.radius / radius * (spot_.radius / radius) * spot_.halfLength / halfLength;

    const Pack3<T> radial = (1 / radius) * acrossAxis(offset, spot_.axis);
    const Pack<T> axial = (1 / halfLength) * dot(offset, spot_.axis);
    const Pack<T> distance = sqrt(dot(radial, radial) + axial * axial);
    points.paint(spot_.ink, (spot_.strength * kept) * softBall(distance, spot_.softness));
  }

 private:
  Spot spot_;
  /// Its product with an offset counts copies along the column, to the one that holds it deepest.
  Vector placeInColumn_ = Vector::Zero();
  double cellRadius_ = spot_.copies.innerRadius();
};

KernelPointer compileSpot(const Spot& spot) { return std::make_unique<SpotKernel>(spot); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileSpot);

KernelPointer compile(const Spot& spot, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileSpot)(spot);
}

}  // namespace marble3d::steps
#endif
