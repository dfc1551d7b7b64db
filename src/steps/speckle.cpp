#include "steps/speckle.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/speckle.cpp"
#include <hwy/foreach_target.h>

#include "simd/kernel-inl.h"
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
  /// The radius of the least speck, over that of the largest.
  static constexpr double kLeast = 0.35;

  template <class T>
  void paint(const Points<T>& points, const Cells& cells) const {
    const Neighborhood<T, 1> cell(cells, points.position());
    const Bits<T> place = scramble(cell.hash(0, 0, 0));
    const Bits<T> traits = scramble(place);
    const Pack<T> ownRadius = speckle_.radius * (kLeast + (1 - kLeast) * unitOf(traits, 0));
    const double leastRadius = points.batch().leastRadius() / cellSize_;
    const Pack<T> radius = max(ownRadius, std::min(leastRadius, 0.5));
    const Pack3<T> center =
        Pack3<T>(radius, radius, radius) +
        (1 - 2 * radius) * Pack3<T>(unitOf(place, 0), unitOf(place, 1), unitOf(place, 2));
    const Pack<T> ball =
        softBall(length(cell.offset(0, 0, 0) - center) / radius, speckle_.softness);
    Pack<T> cover = select(unitOf(traits, 1) < speckle_.density / 2, ball, 0);
    if (leastRadius > kLeast * speckle_.radius) {
      // A speck cannot be widened past its cell. Beyond that, all are spread evenly.
      cover =
          mix<T>(cover * cube(ownRadius / radius), meanCover_, smoothstep<T>(2 * leastRadius - 1));
    }
    points.paint(speckle_.ink, speckle_.strength * cover);
  }

  /// Of one grid: the chance of a speck, times its mean volume in cells.
  static double meanCoverOf(const Speckle& speckle) {
    const double meanCube = (1 - std::pow(kLeast, 4)) / (4 * (1 - kLeast));
    const double s = speckle.softness;
    const double leftBySoftness = 1 - s * (1.5 - s * (0.9 - 0.2 * s));
    return speckle.density / 2 * (4 * std::numbers::pi / 3) * std::pow(speckle.radius, 3) *
           meanCube * leftBySoftness;
  }

  Speckle speckle_;
  double cellSize_ = speckle_.cells.size();
  double meanCover_ = meanCoverOf(speckle_);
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
