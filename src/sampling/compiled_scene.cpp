#include "sampling/compiled_scene.h"

#include "base/fail.h"
#include "base/limits.h"
#include "simd/flow_table.h"

namespace marble3d {

CompiledScene::CompiledScene(const Scene& scene, const Quality& quality)
    : scene_(scene), quality_(quality) {
  if (quality.samples < 0 || quality.samples > limits::kSamples) {
    refuse("samples must be from 1 to the limit of {}, not {}", limits::kSamples, quality.samples);
  }
  for (const Ink& ink : scene.inks()) inks_.push_back(toLinear(ink.color));

  if (!quality.precise) {
    std::vector<const steps::Tool*> tools;
    for (const steps::Step& step : data().steps) {
      if (const auto* tool = std::get_if<steps::Tool>(&step)) tools.push_back(tool);
    }
    tables_ = std::make_unique<steps::FlowTables>(std::move(tools));
  }
  const steps::Target target{quality.precise, tables_.get()};
  for (const steps::Step& step : data().steps) {
    kernels_.push_back(std::visit([&](const auto& plain) { return compile(plain, target); }, step));
  }
  if (quality.precise) {
    precise_ = makePipeline<double>(kernels_, data().background);
  } else {
    fast_ = makePipeline<float>(kernels_, data().background);
  }
}

CompiledScene::~CompiledScene() = default;

}  // namespace marble3d
