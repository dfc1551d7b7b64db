// Quicker ways to run the formula of a drop.
#if defined(MARBLE3D_DROP_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_DROP_KERNEL_INL
#undef MARBLE3D_DROP_KERNEL_INL
#else
#define MARBLE3D_DROP_KERNEL_INL
#endif

#include "core/cpu/kernel-inl.h"
#include "core/cpu/shuffles-inl.h"
#include "core/formulas/drop.h"
#include "core/steps/steps.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Most points are far from most balls. They get a loop of their own, which fits in registers and
/// gives the formula's answer to the last bit.
class BallKernel : public FormulaKernel<Drop, float> {
 public:
  explicit BallKernel(const Drop& drop)
      : FormulaKernel(drop), center_(drop.center.cast<float>()), radius_(drop.radius) {}

  MARBLE3D_ENTRY void apply(Batch<float>& batch, Direction direction) const final {
    if (direction == Direction::forward) return FormulaKernel::apply(batch, direction);
    const Eigen::Vector3f center = center_;
    const auto radius = static_cast<float>(radius_);
    const float touched2 = formula().touched2(batch.quadSide);
    std::uint64_t near = 0;
    for (const Points<float> points : Packs(batch, batch.live)) {
      const Pack3<float> offset = points.position() - center;
      const Pack<float> r2 = dot(offset, offset);
      if (any(r2 < touched2)) {
        near |= points.bits();
      } else {
        const Pack<float> fill = cube(radius * inverseSqrt(r2));
        points.moveTo(points.position() + formula().pullInFar(fill) * offset);
      }
    }
    if (near != 0) applyTo(Packs(batch, near), direction);
  }

 private:
  Eigen::Vector3f center_;
  double radius_;
};

/// Undoes many balls in a row. Between them a point is kept as its offset from the next ball's
/// centre, so that a far ball only scales that offset and adds the way on to the next centre.
class BallRunKernel : public Kernel<float> {
 public:
  /// Offsets from a centre that is far outside the scene would lose too many digits.
  static bool suits(const Step& step) {
    const Drop* drop = std::get_if<Drop>(&step);
    return drop != nullptr && drop->isLoneBall() && drop->center.norm() < 4;
  }

  /// Takes them in the scene's order.
  explicit BallRunKernel(std::span<const Step> steps) {
    for (const Step& step : steps) {
      const Drop& drop = std::get<Drop>(step);
      const Eigen::Vector3f center = drop.center.cast<float>();
      const Eigen::Vector3f next = balls_.empty() ? Eigen::Vector3f::Zero() : balls_.back().center;
      balls_.push_back({center, center - next, static_cast<float>(drop.radius)});
      formulas_.emplace_back(drop);
    }
  }

  [[nodiscard]] bool moves() const final { return true; }
  [[nodiscard]] Box support() const final { return everywhere(); }

  /// Only backward.
  MARBLE3D_ENTRY void apply(Batch<float>& batch, Direction /*direction*/) const final {
    for (const Points<float> points : Packs(batch, batch.live))
      points.moveTo(points.position() - balls_.back().center);
    for (std::size_t n = balls_.size(); n-- > 0 && batch.live != 0;) {
      const Ball ball = balls_[n];
      const float touched2 = formulas_[n].touched2(batch.quadSide);
      std::uint64_t near = 0;
      for (const Points<float> points : Packs(batch, batch.live)) {
        const Floats3 offset = points.position();
        const Floats r2 = dot(offset, offset);
        if (any(r2 < touched2)) [[unlikely]] {
          near |= points.bits();
        } else {
          points.moveTo(ball.passOn(offset, ball.scaleIfFar(r2)));
        }
      }
      if (near != 0) undoNearby(n, Packs(batch, near));
    }
  }

 private:
  struct Ball {
    Eigen::Vector3f center;
    Eigen::Vector3f fromNext;
    float radius;
    Eigen::Array2f newton = Eigen::Array2f(-1.5F, 2.5F) * cube(radius);

    /// 1 + pullIn(), for points that are not near. One step of Newton's method mends the cube of
    /// the root, for less than it would take to mend the root. Each rounding is spelt out, so that
    /// both callers get the same bits.
    [[nodiscard]] MARBLE3D_OP Floats scaleIfFar(const Floats& r2) const {
      const Floats inverse = fairInverseSqrt(r2);
      const Floats inverse2 = inverse * inverse;
      const Floats fill = mulAdd(r2 * inverse2, newton[0], newton[1]) * (inverse2 * inverse);
      return mulAdd(fill, Formula<Drop, Floats>::pullInPerFill(fill), 1);
    }

    [[nodiscard]] MARBLE3D_OP Floats3 passOn(const Floats3& offset, const Floats& scale) const {
      return mulAdd(scale, offset, Floats3(fromNext));
    }
  };

  MARBLE3D_ENTRY void undoNearby(std::size_t n, const Packs<float>& packs) const {
    const Ball ball = balls_[n];
    const Formula<Drop, Floats>& formula = formulas_[n];
    for (const Points<float> points : packs) {
      const Floats3 offset = points.position();
      const Floats r2 = dot(offset, offset);
      points.moveTo(offset + ball.center);
      formula.paint(points);
      points.moveTo(ball.passOn(
          offset,
          select(formula.isNear(r2), 1 + formula.pullIn(r2, ball.radius), ball.scaleIfFar(r2))));
    }
  }

  std::vector<Ball> balls_;
  std::vector<Formula<Drop, Floats>> formulas_;
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
