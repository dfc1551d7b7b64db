#include "steps/drop.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/drop.cpp"
#include <hwy/foreach_target.h>

#include "simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

/// With n = 3 for a ball and 2 for a cylinder, a drop of radius a adds a^n to every r^n.
class DropKernel : public FlowKernel<DropKernel> {
 public:
  explicit DropKernel(const Drop& drop) : drop_(drop), cellRadius_(drop.cellRadius()) {}

  /// Most points are far from most balls. They get a loop of their own, which fits in registers.
  using FlowKernel::apply;
  void apply(Batch<float>& batch, Direction direction) const final {
    if (direction == Direction::forward || drop_.axis || drop_.copies.repeats() || isWidened(batch))
      return FlowKernel::apply(batch, direction);
    const Eigen::Vector3f center = drop_.center.cast<float>();
    const auto radius = static_cast<float>(drop_.radius);
    std::uint64_t near = 0;
    for (const Points<float> points : Packs(batch, batch.live)) {
      const Pack3<float> offset = points.position() - center;
      const Pack<float> r2 = dot(offset, offset);
      if (any(isNear(r2, radius))) {
        near |= Batch<float>::bitsOf(points.first(), kWidth<float>);
      } else {
        points.moveTo(points.position() + farGrowth(cube(radius * inverseSqrt(r2))) * offset);
      }
    }
    for (const Points<float> points : Packs(batch, near)) run(points, direction);
  }

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction direction) const {
    const Pack3<T> position = points.position();
    Pack3<T> offset = offsetFrom(drop_.center, drop_.copies, position);
    Pack<T> radius = drop_.radius;
    Pack<T> height2 = 0;
    if (drop_.ballRadius) {
      height2 = square(dot(offset, *drop_.axis));
      const Pack<T> section2 = *drop_.ballRadius * *drop_.ballRadius - height2;
      radius = min(sqrt(max(section2, kTiny)), radius);
    }
    if (drop_.axis) offset = acrossAxis(offset, *drop_.axis);
    const Pack<T> r2 = dot(offset, offset);
    const Pack<T> growth =
        direction == Direction::forward ? pushOut(r2, radius) : pullIn(points, r2, radius, height2);
    points.moveTo(position + growth * offset);
  }

 private:
  /// Where a ball fills more than a quarter of the ball through the point.
  static MARBLE3D_OP Mask<float> isNear(const Pack<float>& r2, float radius) {
    return r2 < 2.52F * radius * radius;
  }

  /// A short series for (1 - fill)^(1/3) - 1, for points that are not near.
  static MARBLE3D_OP Pack<float> farGrowth(const Pack<float>& fill) {
    return fill * polynomial(fill, -0.333323634, -0.111543987, -0.0562691389, -0.0660268013);
  }

  template <class T>
  [[nodiscard]] bool isWidened(const Batch<T>& batch) const {
    return drop_.radius < batch.leastRadius();
  }

  /// Paints the points inside, and gives the relative change in the others' distance.
  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack<T> pullIn(const Points<T>& points, const Pack<T>& r2,
                                           const Pack<T>& radius, const Pack<T>& height2) const {
    const Pack<T> a2 = radius * radius;
    Pack<T> fill = power(radius * inverseSqrt(max(r2, a2)));
    if (isEnclosed()) fill = fill * kept(sqrt(r2));

    Pack<T> growth = root(max(1 - fill, 0)) - 1;
    if constexpr (kIsFloat<T>) {
      // So that a point's answer does not depend on which loop its pack took.
      if (!drop_.axis)
        growth = select(isNear(r2, static_cast<float>(drop_.radius)), growth, farGrowth(fill));
    }
    const Mask<T> inside = r2 <= a2;
    if (isWidened(points.batch())) {
      const double wider = std::min(points.batch().leastRadius(), cellRadius_);
      const Pack<T> outward = r2 * (1 / (wider * wider));
      paint(points, select(outward <= 1, power(radius * (1 / wider)), 0), outward);
    } else if (any(inside)) {
      paint(points, select(inside, 1, 0), (r2 + height2) * (1 / (drop_.radius * drop_.radius)));
    }
    return select(inside, 0, growth);
  }

  template <class T>
  MARBLE3D_OP void paint(const Points<T>& points, const Pack<T>& inside,
                         const Pack<T>& outward) const {
    if (drop_.rimInk == drop_.ink) {
      points.deposit(drop_.ink, inside);
    } else {
      points.deposit(drop_.ink, inside * (1 - outward));
      points.deposit(drop_.rimInk, inside * outward);
    }
    points.cover(inside);
  }

  /// The relative change in distance. The very centre stays where it is.
  template <class T>
  [[nodiscard]] Pack<T> pushOut(const Pack<T>& r2, const Pack<T>& radius) const {
    const Pack<T> before = max(sqrt(r2) / radius, 1e-10);  // In radii.
    if (!isEnclosed()) return root(1 + power(1 / before)) - 1;

    // Bisect r^n - kept(r) = before^n, whose left side only rises.
    Pack<T> low = max(before, 1);
    Pack<T> high = low + 1;
    for (int bit = 0; bit < std::numeric_limits<T>::digits; ++bit) {
      const Pack<T> middle = 0.5 * (low + high);
      const Mask<T> tooFar = power(middle) - kept(middle * radius) > power(before);
      high = select(tooFar, middle, high);
      low = select(tooFar, low, middle);
    }
    return low / before - 1;
  }

  [[nodiscard]] bool isEnclosed() const { return std::isfinite(cellRadius_); }

  /// A closed box must give up the volume that a drop adds: this much of it is still there at r.
  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack<T> kept(const Pack<T>& r) const {
    return fade(r, drop_.radius, cellRadius_);
  }

  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack<T> power(const Pack<T>& x) const {
    return drop_.axis ? x * x : cube(x);
  }

  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack<T> root(const Pack<T>& x) const {
    return drop_.axis ? sqrt(x) : cbrt(x);
  }

  Drop drop_;
  double cellRadius_;
};

KernelPointer compileDrop(const Drop& drop) { return std::make_unique<DropKernel>(drop); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileDrop);

KernelPointer compile(const Drop& drop, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileDrop)(drop);
}

}  // namespace marble3d::steps
#endif
