#include "core/shader/flows/staged_scene.h"

#include "core/base/parallel.h"
#include "core/sampling/compiled_scene.h"

namespace marble3d::shader {

StagedScene::StagedScene(const SceneData& scene, std::span<const StepRange> runs, const Job& job)
    : job_(job), background_(scene.background) {
  for (const Ink& ink : scene.inks) inks_.push_back(toLinear(ink.color));
  inks_.emplace_back(LinearColor::Zero());

  std::vector<std::size_t> cuts{0};
  for (const StepRange& run : runs) cuts.insert(cuts.end(), {run.first, run.end});
  cuts.push_back(scene.steps.size());
  for (std::size_t n = cuts.size() - 1; n > 0; --n) {
    const StepRange steps{cuts[n - 1], cuts[n]};
    if (steps.count() == 0) continue;
    job.stopIfCancelled();
    stages_.push_back(
        {steps, simd::compileFast(std::span(scene.steps).subspan(steps.first, steps.count()),
                                  static_cast<int>(scene.inks.size()))});
  }
}

void StagedScene::undoExactly(const Stage& stage, std::span<Probe> batchOfProbes) const {
  Batch<float> batch;
  batch.inks = inks_;
  int count = 0;
  for (const Probe& probe : batchOfProbes) batch.place(count++, probe.position);
  batch.useFirst(count);
  stage.pipeline->backward(batch, Paint::all);
  for (int n = 0; n < count; ++n) {
    Probe& probe = batchOfProbes[n];
    probe.position = {batch.position[0][n], batch.position[1][n], batch.position[2][n]};
    probe.color += probe.transmittance * colorAt(batch, n);
    probe.transmittance *= batch.transmittance[n];
  }
}

Probes StagedScene::undo(Probes probes, const StepRange& steps,
                         std::span<const FlowTexture> textures) const {
  parallelFor(std::size_t{0}, probes.size(), std::size_t{kBatchSize}, [&](std::size_t first) {
    job_.stopIfCancelled();
    const std::span some(&probes[first], std::min<std::size_t>(kBatchSize, probes.size() - first));
    for (const Stage& stage : stages_) {
      if (stage.steps.first < steps.first || stage.steps.end > steps.end) continue;
      const auto texture = std::ranges::find(
          textures, stage.steps.first, [](const FlowTexture& own) { return own.tools.first; });
      if (texture == textures.end()) {
        undoExactly(stage, some);
        continue;
      }
      const Probes before(some.begin(), some.end());
      if (texture->hasHoles) undoExactly(stage, some);
      for (std::size_t n = 0; n < some.size(); ++n) {
        if (!texture->hasHoleAt(before[n].position))
          some[n].position = texture->undo(before[n].position);
      }
    }
  });
  return probes;
}

Color StagedScene::colorOf(const Probe& probe) const {
  return toColor(probe.color + probe.transmittance * inks_[background_]);
}

}  // namespace marble3d::shader
