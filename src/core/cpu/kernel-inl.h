// Runs formulas on batches.
#if defined(MARBLE3D_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_KERNEL_INL
#undef MARBLE3D_KERNEL_INL
#else
#define MARBLE3D_KERNEL_INL
#endif

#include "core/cpu/bends-inl.h"
#include "core/cpu/table_row-inl.h"
#include "core/formulas/formula.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// A step, compiled for one instruction set.
template <class T>
class Kernel {
 public:
  Kernel() = default;
  Kernel(const Kernel&) = delete;
  Kernel& operator=(const Kernel&) = delete;
  virtual ~Kernel() = default;

  /// Moves the live points. Going backward, it also adds whatever paint they meet.
  virtual void apply(Batch<T>& batch, Direction direction) const = 0;

  /// False for a step that only paints.
  [[nodiscard]] virtual bool moves() const = 0;

  /// Points more than spillOf() outside this box are left exactly as they are.
  [[nodiscard]] virtual Box support() const = 0;
};

/// A kernel that has a step's formula, and its own way to run that.
template <class Step, class T>
class StepKernel : public Kernel<T> {
 public:
  explicit StepKernel(const Step& step) : formula_(step) {}

  [[nodiscard]] bool moves() const final { return Moves<Step, Pack<T>>; }

  [[nodiscard]] Box support() const override {
    if constexpr (requires { formula_.support(); }) {
      return formula_.support();
    } else {
      return everywhere();
    }
  }

 protected:
  [[nodiscard]] const Formula<Step, Pack<T>>& formula() const { return formula_; }

 private:
  Formula<Step, Pack<T>> formula_;
};

/// Any step's formula, run on each pack in turn.
template <class Step, class T>
class FormulaKernel : public StepKernel<Step, T> {
 public:
  using StepKernel<Step, T>::StepKernel;

  void apply(Batch<T>& batch, Direction direction) const override {
    applyTo(Packs(batch, batch.live), direction);
    finishRefining(batch);
    steps::passQuadSide(this->formula(), batch.quadSide);
  }

 protected:
  MARBLE3D_ENTRY void applyTo(const Packs<T>& packs, Direction direction) const {
    for (const Points<T> points : packs) steps::run(this->formula(), points, direction);
  }
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
