// Every formula in float, for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/cpu/fast_pipeline.cpp"
#include <hwy/foreach_target.h>

#include "core/cpu/drop_kernel-inl.h"
#include "core/cpu/group_kernel-inl.h"
#include "core/cpu/interpolated_kernel-inl.h"
#include "core/cpu/layers_kernel-inl.h"
#include "core/cpu/sheet_kernel-inl.h"
#include "core/cpu/tool_kernel-inl.h"
#include "core/cpu/vein_kernel-inl.h"
#include "core/cpu/waves_kernel-inl.h"
#include "core/formulas/formulas.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

using FastKernel = std::shared_ptr<const Kernel<float>>;

template <class Step, class... Kinds>
constexpr bool kIsOneOf = (std::is_same_v<Step, Kinds> || ...);

class FastCompiler {
 public:
  explicit FastCompiler(std::span<const Step> all) : tables_(all) {}

  template <class Step>
  static FastKernel kernelOf(const Step& step) {
    if constexpr (kIsOneOf<Step, Clouds, Where<Clouds>, Grain>) {
      return std::make_shared<FieldKernel<Step>>(step);
    } else if constexpr (kIsOneOf<Step, Veins, Cracks>) {
      return std::make_shared<SheetKernel<Step>>(step);
    } else {
      return std::make_shared<FormulaKernel<Step, float>>(step);
    }
  }

  static FastKernel kernelOf(const Fragments& step) {
    return std::make_shared<FragmentsKernel>(step);
  }

  static FastKernel kernelOf(const Drop& drop) {
    if (drop.isLoneBall()) return std::make_shared<BallKernel>(drop);
    return std::make_shared<FormulaKernel<Drop, float>>(drop);
  }

  static FastKernel kernelOf(const Layers& layers) {
    return std::make_shared<LayersKernel>(layers);
  }
  static FastKernel kernelOf(const Vein& vein) { return std::make_shared<VeinKernel>(vein); }
  static FastKernel kernelOf(const Waves& waves) { return std::make_shared<WavesKernel>(waves); }

  [[nodiscard]] FastKernel kernelOf(const Tool& tool) const {
    if (auto table = tables_.find(tool)) return std::make_shared<TabulatedToolKernel>(tool, table);
    return std::make_shared<ToolKernel<float>>(tool);
  }

  /// The kernels of some steps, with one in place of each run that is worth it.
  [[nodiscard]] Kernels<float> quickened(std::span<const Step> all,
                                         const Kernels<float>& plain) const {
    constexpr std::size_t kFewestBalls = 3;
    const auto [runs, tolerance] = runsToInterpolate(all);
    auto run = runs.begin();
    Kernels<float> kernels;
    for (std::size_t next = 0, count = 0; next < all.size(); next += count) {
      const auto before = all.subspan(next, (run == runs.end() ? all.size() : run->first) - next);
      count = std::ranges::find_if_not(before, BallRunKernel::suits) - before.begin();
      if (before.empty()) {
        count = run++->count();
        kernels.push_back(std::make_shared<InterpolatedKernel>(
            all.subspan(next, count), std::span(plain).subspan(next, count), tolerance, routes_));
      } else if (count >= kFewestBalls) {
        kernels.push_back(std::make_shared<BallRunKernel>(before.first(count)));
      } else {
        count = 1;
        kernels.push_back(plain[next]);
      }
    }
    return kernels;
  }

 private:
  FlowTables tables_;
  std::shared_ptr<RouteCache> routes_ = std::make_shared<RouteCache>();
};

std::unique_ptr<const Pipeline<float>> compileInFloat(std::span<const Step> all, int background) {
  return std::make_unique<VectorPipeline<float>>(compileSteps<float>(all, FastCompiler(all)),
                                                 background);
}

void followAllNodes(const Stroke& stroke, const NodeValues& z, const NodeValues& q,
                    NodeValues& advance, NodeValues& spread) {
  const OseenField field(stroke, Method::exact);
  for (int first = 0; first < NodeValues::SizeAtCompileTime; first += kWidth<float>) {
    followInPlane(field, z.data() + first, q.data() + first, advance.data() + first,
                  spread.data() + first);
  }
}

const char* nameOfTarget() { return hwy::TargetName(HWY_TARGET); }

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::simd {

HWY_EXPORT(compileInFloat);
HWY_EXPORT(followAllNodes);
HWY_EXPORT(nameOfTarget);

std::unique_ptr<const Pipeline<float>> compileFast(std::span<const Step> all, int background) {
  return HWY_DYNAMIC_DISPATCH(compileInFloat)(all, background);
}

void followNodes(const Stroke& stroke, const NodeValues& z, const NodeValues& q,
                 NodeValues& advance, NodeValues& spread) {
  HWY_DYNAMIC_DISPATCH(followAllNodes)(stroke, z, q, advance, spread);
}

std::string instructionSet() { return HWY_DYNAMIC_DISPATCH(nameOfTarget)(); }

}  // namespace marble3d::simd
#endif
