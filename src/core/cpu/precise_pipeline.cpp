// Every formula in double, for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/cpu/precise_pipeline.cpp"
#include <hwy/foreach_target.h>

#include "core/cpu/group_kernel-inl.h"
#include "core/cpu/tool_kernel-inl.h"
#include "core/formulas/formulas.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

using PreciseKernel = std::shared_ptr<const Kernel<double>>;

struct PreciseCompiler {
  template <class Step>
  static PreciseKernel kernelOf(const Step& step) {
    return std::make_shared<FormulaKernel<Step, double>>(step);
  }

  static PreciseKernel kernelOf(const Tool& tool) {
    return std::make_shared<ToolKernel<double>>(tool);
  }

  static Kernels<double> quickened(std::span<const Step> /*all*/, Kernels<double> plain) {
    return plain;
  }
};

std::unique_ptr<const Pipeline<double>> compileInDouble(std::span<const Step> all, int background) {
  return std::make_unique<VectorPipeline<double>>(compileSteps<double>(all, PreciseCompiler()),
                                                  background);
}

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::simd {

HWY_EXPORT(compileInDouble);

std::unique_ptr<const Pipeline<double>> compilePrecise(std::span<const Step> all, int background) {
  return HWY_DYNAMIC_DISPATCH(compileInDouble)(all, background);
}

}  // namespace marble3d::simd
#endif
