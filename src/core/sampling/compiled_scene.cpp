#include "core/sampling/compiled_scene.h"

#include "core/base/limits.h"
#include "core/base/options.h"

namespace marble3d {

void checkQuality(const Quality& quality) {
  if (quality.samples != 0) requireCount("samples", quality.samples, limits::kSamples);
}

CompiledScene::CompiledScene(const Scene& scene, const Quality& quality)
    : scene_(scene), quality_(quality) {
  checkQuality(quality);
  for (const Ink& ink : scene.inks()) inks_.push_back(toLinear(ink.color));
  if (quality.precise) {
    precise_ = simd::compilePrecise(data().steps, data().background);
  } else {
    fast_ = simd::compileFast(data().steps, data().background);
  }
}

CompiledScene CompiledScene::within(const Job& job) const {
  CompiledScene copy = *this;
  copy.job_ = {{.cancelled = job.monitor.cancelled}};
  return copy;
}

CompiledScene CompiledScene::inDoublePrecision() const {
  CompiledScene copy = *this;
  copy.quality_.precise = true;
  if (!precise_) copy.precise_ = simd::compilePrecise(data().steps, data().background);
  return copy;
}

CompiledScene CompiledScene::withFloatInks() const {
  std::vector<LinearColor> inks;
  for (const FloatColor& color : scene_.floatColors()) inks.push_back(toLinear(color));
  return recolored(std::move(inks));
}

CompiledScene CompiledScene::recolored(std::vector<LinearColor> inks) const {
  CompiledScene copy = *this;
  copy.inks_ = std::move(inks);
  return copy;
}

CompiledScene CompiledScene::mixing(std::vector<LinearColor> inks) const {
  CompiledScene copy = recolored(std::move(inks));
  copy.inksAreColors_ = false;
  return copy;
}

}  // namespace marble3d
