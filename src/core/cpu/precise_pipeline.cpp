// Every formula in double, for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/cpu/precise_pipeline.cpp"
#include <hwy/foreach_target.h>

#include "core/cpu/pipeline-inl.h"
#include "core/cpu/tool_kernel-inl.h"
#include "core/formulas/formulas.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

using PreciseKernel = std::shared_ptr<const Kernel<double>>;

template <class Step>
PreciseKernel preciseKernelOf(const Step& step) {
  return std::make_shared<FormulaKernel<Step, double>>(step);
}

PreciseKernel preciseKernelOf(const Tool& tool) {
  return std::make_shared<ToolKernel<double>>(tool);
}

std::unique_ptr<const Pipeline<double>> compileInDouble(std::span<const Step> all, int background) {
  Kernels<double> kernels;
  for (const Step& step : all)
    kernels.push_back(std::visit([](const auto& own) { return preciseKernelOf(own); }, step));
  return std::make_unique<VectorPipeline<double>>(kernels, kernels, background);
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
