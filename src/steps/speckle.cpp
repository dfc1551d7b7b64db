#include "steps/speckle.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/speckle.cpp"
#include <hwy/foreach_target.h>

#include "steps/kernel-inl.h"
#include "steps/noise-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class SpeckleKernel : public PaintKernel<SpeckleKernel> {
 public:
  explicit SpeckleKernel(const Speckle& speckle) : speckle_(speckle), staggered_(speckle.cells) {
    staggered_.phase.array() += 0.5;
    staggered_.seed = ~staggered_.seed;
  }

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction /*backward*/) const {
    // Specks keep off their cells' walls. A second grid fills those, or some cuts would be bare.
    paint(points, speckle_.cells);
    paint(points, staggered_);
  }

 private:
  template <class T>
  void paint(const Points<T>& points, const Cells& cells) const {
    const Neighborhood<T, 1> cell(cells, points.position());
    const Bits<T> place = scramble(cell.hash(0, 0, 0));
    const Bits<T> traits = scramble(place);
    const Pack<T> radius = speckle_.radius * (0.35 + 0.65 * unitOf(traits, 0));
    const Pack3<T> center =
        Pack3<T>(radius, radius, radius) +
        (1 - 2 * radius) * Pack3<T>(unitOf(place, 0), unitOf(place, 1), unitOf(place, 2));
    const Pack<T> cover =
        softBall(length(cell.offset(0, 0, 0) - center) / radius, speckle_.softness);
    const Mask<T> present = unitOf(traits, 1) < speckle_.density / 2;
    points.paint(speckle_.ink, select(present, speckle_.strength * cover, 0));
  }

  Speckle speckle_;
  Cells staggered_;
};

KernelPointer compileSpeckle(const Speckle& speckle) {
  return std::make_unique<SpeckleKernel>(speckle);
}

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileSpeckle);

KernelPointer compile(const Speckle& speckle, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileSpeckle)(speckle);
}

}  // namespace marble3d::steps
#endif
