// Kernels that hold other kernels.
#if defined(MARBLE3D_GROUP_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_GROUP_KERNEL_INL
#undef MARBLE3D_GROUP_KERNEL_INL
#else
#define MARBLE3D_GROUP_KERNEL_INL
#endif

#include "core/cpu/clearance.h"
#include "core/cpu/pipeline-inl.h"
#include "core/formulas/group.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

template <class T>
class GroupKernel : public Kernel<T> {
 public:
  GroupKernel(const Group& group, const CompiledSteps<T>& compiled)
      : steps_(compiled), strength_(group.strength) {
    for (std::size_t n = 0; n < group.steps.size(); ++n) {
      const Kernel<T>& kernel = *compiled.plain[n];
      if (isMask(group.steps[n])) continue;
      support_.extend(kernel.moves() ? everywhere() : kernel.support());
    }
  }

  [[nodiscard]] bool moves() const final { return false; }
  [[nodiscard]] Box support() const final { return support_; }

  /// Only backward.
  MARBLE3D_ENTRY void apply(Batch<T>& batch, Direction /*direction*/) const final {
    using Layer = Formula<Group, Pack<T>>;
    PerPack<typename Layer::Outside, T> outside;
    const std::uint64_t live = batch.live;
    for (const Points<T> points : Packs(batch, live))
      outside.set(points, Layer::enter(points, strength_));
    steps_.undo(batch, Paint::all);
    batch.live = live;
    for (const Points<T> points : Packs(batch, live)) Layer::leave(points, outside[points]);
  }

 private:
  BackwardSteps<T> steps_;
  double strength_;
  Box support_;
};

/// Skips a local step for a batch that is far from it.
template <class T>
class LocalKernel : public Kernel<T> {
 public:
  /// The step must outlive it.
  LocalKernel(const Step& step, std::shared_ptr<const Kernel<T>> kernel)
      : step_(&step), kernel_(std::move(kernel)) {}

  [[nodiscard]] bool moves() const final { return false; }
  [[nodiscard]] Box support() const final { return kernel_->support(); }

  void apply(Batch<T>& batch, Direction direction) const final {
    const Box box = boxAround(batch.position, batch.live);
    if (clearanceOf(*step_, box.center()) > roomFor(box, batch.quadSide)) return;
    kernel_->apply(batch, direction);
  }

 private:
  const Step* step_;
  std::shared_ptr<const Kernel<T>> kernel_;
};

/// Makes the kernels of some steps, and of the groups among them. The compiler has
/// `kernelOf(step)` for each other kind of step, and `quickened(steps, kernels)`.
template <class T, class Compiler>
CompiledSteps<T> compileSteps(std::span<const Step> all, const Compiler& compiler) {
  const auto kernelOf = [&]<class Own>(const Own& own) -> std::shared_ptr<const Kernel<T>> {
    if constexpr (std::is_same_v<Own, Group>) {
      return std::make_shared<GroupKernel<T>>(own, compileSteps<T>(own.steps, compiler));
    } else {
      return compiler.kernelOf(own);
    }
  };
  Kernels<T> plain;
  for (const Step& step : all) {
    plain.push_back(std::visit(kernelOf, step));
    if (isLocal(step)) plain.back() = std::make_shared<LocalKernel<T>>(step, plain.back());
  }
  return {plain, compiler.quickened(all, plain)};
}

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
