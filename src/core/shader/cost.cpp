#include "core/shader/cost.h"

#include <algorithm>

namespace marble3d::shader {
namespace {

double turnsIn(const steps::Tool& tool) {
  constexpr double kRungeKuttaStages = 4;
  constexpr double kUsualStep = 0.3;  // In reaches, close to a tool.
  const steps::Stroke stroke = tool.stroke();
  const auto copies = static_cast<double>(
      tool.copies.windowWithin(tool.extent(steps::Stroke::kCutoff)).shifts.size());
  const bool isExact = tool.method == Method::exact;
  const double timeSteps = 1 + stroke.length / (isExact ? kUsualStep : 1);
  if (!tool.copies.repeats() || tool.isLoneExactStroke()) return copies + timeSteps;
  return copies * timeSteps * (isExact ? kRungeKuttaStages : 2);
}

}  // namespace

double turnsInTools(const SceneData& scene, std::span<const FlowTexture> flows) {
  double turns = 0;
  for (std::size_t n = 0; n < scene.steps.size(); ++n) {
    const auto holdsIt = [&](const FlowTexture& flow) {
      return !flow.hasHoles && flow.tools.first <= n && n < flow.tools.end;
    };
    if (std::ranges::any_of(flows, holdsIt)) continue;
    steps::forEachNested(std::span(scene.steps).subspan(n, 1), [&](const steps::Step& step) {
      if (const auto* tool = std::get_if<steps::Tool>(&step)) turns += turnsIn(*tool);
    });
  }
  return turns;
}

}  // namespace marble3d::shader
