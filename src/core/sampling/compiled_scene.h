#pragma once

#include <marble3d/sampler.h>

#include <memory>
#include <vector>

#include "core/base/job.h"
#include "core/cpu/pipeline.h"
#include "core/scene/scene_data.h"

namespace marble3d {

using simd::Batch;
using simd::kBatchSize;
using simd::Paint;
using simd::Pipeline;

/// The inside of a Sampler: a scene's steps as kernels for this processor. Copies share those.
class CompiledScene {
 public:
  CompiledScene(const Scene& scene, const Quality& quality);

  static const CompiledScene& of(const Sampler& sampler) { return *sampler.compiled_; }

  /// A copy whose sampling stops soon after the job is cancelled.
  [[nodiscard]] CompiledScene within(const Job& job) const;

  /// A copy with `precise` set.
  [[nodiscard]] CompiledScene inDoublePrecision() const;

  /// A copy that mixes the inks as they were written. Otherwise each ink is first rounded to 8
  /// bits, which is what the 8-bit outputs of stored scenes depend on.
  [[nodiscard]] CompiledScene withFloatInks() const;

  /// A copy in which the inks have these colours. Their alpha may be any quantity.
  [[nodiscard]] CompiledScene recolored(std::vector<LinearColor> inks) const;

  /// A copy that mixes these in place of the inks' colours: their roughness, say.
  [[nodiscard]] CompiledScene mixing(std::vector<LinearColor> inks) const;

  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] const SceneData& data() const { return SceneData::of(scene_); }
  [[nodiscard]] const Quality& quality() const { return quality_; }

  /// What is mixed for each ink.
  [[nodiscard]] const std::vector<LinearColor>& inks() const { return inks_; }

  /// For work that runs one batch many times.
  void stopIfCancelled() const { job_.stopIfCancelled(); }

  /// Calls work(pipeline, batch) with a fresh batch, in float or in double as the quality asks.
  template <class Work>
  void withBatch(const Work& work) const {
    stopIfCancelled();
    if (precise_) return run(*precise_, work);
    run(*fast_, work);
  }

 private:
  template <class T, class Work>
  void run(const Pipeline<T>& pipeline, const Work& work) const {
    Batch<T> batch;
    batch.inks = inks_;
    batch.inksAreColors = inksAreColors_;
    work(pipeline, batch);
  }

  Scene scene_;
  Quality quality_;
  std::vector<LinearColor> inks_;
  bool inksAreColors_ = true;
  std::shared_ptr<const Pipeline<float>> fast_;
  std::shared_ptr<const Pipeline<double>> precise_;
  Job job_;
};

/// Throws InputError unless it is within the limits.
void checkQuality(const Quality& quality);

template <class T>
LinearColor colorAt(const Batch<T>& batch, std::size_t point) {
  return Eigen::Array<T, 4, 1>(batch.color[0][point], batch.color[1][point], batch.color[2][point],
                               batch.color[3][point])
      .template cast<float>();
}

}  // namespace marble3d
