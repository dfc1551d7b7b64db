#pragma once

#include <marble3d/marble.h>

#include <memory>
#include <vector>

#include "scene/scene_data.h"
#include "simd/pipeline.h"

namespace marble3d {

using simd::Batch;
using simd::kBatchSize;
using simd::Paint;
using simd::Pipeline;

/// The inside of a Marble: a scene's steps as kernels for this processor.
class CompiledScene {
 public:
  CompiledScene(const Scene& scene, const Quality& quality);
  CompiledScene(const CompiledScene&) = delete;
  CompiledScene& operator=(const CompiledScene&) = delete;
  ~CompiledScene();

  static const CompiledScene& of(const Marble& marble) { return *marble.compiled_; }

  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] const SceneData& data() const { return SceneData::of(scene_); }
  [[nodiscard]] const Quality& quality() const { return quality_; }

  /// The colour of each ink.
  [[nodiscard]] std::span<const LinearColor> inks() const { return inks_; }

  /// Calls work(pipeline, batch) with a fresh batch, in float or in double as the quality asks.
  template <class Work>
  void withBatch(const Work& work) const {
    if (precise_) return run(*precise_, work);
    run(*fast_, work);
  }

 private:
  template <class T, class Work>
  void run(const Pipeline<T>& pipeline, const Work& work) const {
    Batch<T> batch;
    batch.inks = inks_;
    work(pipeline, batch);
  }

  Scene scene_;
  Quality quality_;
  std::vector<LinearColor> inks_;
  std::unique_ptr<const Pipeline<float>> fast_;
  std::unique_ptr<const Pipeline<double>> precise_;
};

template <class T>
LinearColor colorAt(const Batch<T>& batch, std::size_t point) {
  return Eigen::Array<T, 4, 1>(batch.color[0][point], batch.color[1][point], batch.color[2][point],
                               batch.color[3][point])
      .template cast<float>();
}

}  // namespace marble3d
