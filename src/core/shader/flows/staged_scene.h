#pragma once

#include <span>

#include "core/base/job.h"
#include "core/cpu/pipeline.h"
#include "core/scene/scene_data.h"
#include "core/shader/flows/flow_texture.h"

namespace marble3d::shader {

/// A point on its way backward through the steps.
struct Probe {
  Vector position;
  LinearColor color = LinearColor::Zero();
  float transmittance = 1;
};

using Probes = std::vector<Probe>;

/// A scene cut into stages, so that a flow texture can be tried in place of one.
class StagedScene {
 public:
  /// Each of the runs, which are in order, is one stage.
  StagedScene(const SceneData& scene, std::span<const StepRange> runs, const Job& job);

  /// Undoes some whole stages, by their textures if they are among these.
  [[nodiscard]] Probes undo(Probes probes, const StepRange& steps,
                            std::span<const FlowTexture> textures = {}) const;

  /// Once all the steps are undone.
  [[nodiscard]] Color colorOf(const Probe& probe) const;

 private:
  struct Stage {
    StepRange steps;
    std::unique_ptr<const simd::Pipeline<float>> pipeline;
  };

  void undoExactly(const Stage& stage, std::span<Probe> batchOfProbes) const;

  Job job_;
  std::vector<LinearColor> inks_;  ///< The last is nothing at all: each stage's background.
  int background_;
  std::vector<Stage> stages_;  ///< The newest first.
};

}  // namespace marble3d::shader
