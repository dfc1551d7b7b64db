#include "studio/render/photo/matter.h"

#include "core/base/random.h"

namespace marble3d {

MatterSampler::MatterSampler(const ColorSource& source, const Eigen::Affine3d& toScene)
    : toScene_(toScene),
      sceneUnits_(toScene.linear().col(0).norm()),
      opacityDepth_(static_cast<float>(kOpacityDepth * toBox(source.bounds()).sizes().maxCoeff() /
                                       sceneUnits_)),
      colors_(source) {
  if (source.compiled() != nullptr) useInks(*source.compiled());
  Random random(0);
  std::vector<Vector> points(kBatchSize);
  for (Vector& point : points)
    point = toScene.inverse() * random.between(source.bounds().min, source.bounds().max);
  for (const Matter& matter : at(points, Place::inside))
    usualFreePath_ += matter.freePath / kBatchSize;
}

void MatterSampler::useInks(const CompiledScene& compiled) {
  const std::vector<Ink>& inks = compiled.scene().inks();
  isTranslucencyInAlpha_ = areOpaque(inks);
  std::vector<LinearColor> colors = compiled.inks();
  std::vector<LinearColor> traits;
  std::vector<float> freePaths;
  for (std::size_t n = 0; n < inks.size(); ++n) {
    const Ink& ink = inks[n];
    const double translucency = ink.translucency * (1 - ink.metallic) / sceneUnits_;
    usualTraits_ = traits.emplace_back(
        Eigen::Array4d(translucency, ink.roughness, ink.metallic, 1).cast<float>());
    freePaths.push_back(freePathOf(colors[n][3], usualTraits_[0]));
    if (isTranslucencyInAlpha_) colors[n][3] = usualTraits_[0];
    translucencyVaries_ |= usualTraits_[0] != traits[0][0] && !isTranslucencyInAlpha_;
    finishVaries_ |= (usualTraits_ != traits[0]).tail<3>().any();
  }
  shortestFreePath_ = std::ranges::min(freePaths);
  longestFreePath_ = std::ranges::max(freePaths);
  colors_ = ColorSource(compiled.recolored(std::move(colors)));
  traits_.emplace(compiled.mixing(std::move(traits)));
}

float MatterSampler::freePathOf(float opacity, float translucency) const {
  constexpr float kOpaque = 0.999F;  // Above alpha level 254 of 255.
  return translucency + (opacity > kOpaque ? 0 : -opacityDepth_ / std::log1p(-opacity));
}

std::vector<Matter> MatterSampler::at(std::vector<Vector> points, Place place,
                                      double quadSide) const {
  for (Vector& point : points) point = toScene_ * point;
  const std::vector<LinearColor> colors = colors_.colorsAt(points, quadSide * sceneUnits_);
  const bool needsTraits =
      traits_ && (translucencyVaries_ || (finishVaries_ && place == Place::surface));
  const std::vector<LinearColor> traits =
      needsTraits ? traits_->colorsAt(points, quadSide * sceneUnits_) : std::vector<LinearColor>();
  std::vector<Matter> found;
  found.reserve(points.size());
  for (std::size_t n = 0; n < points.size(); ++n) {
    const LinearColor& own = needsTraits ? traits[n] : usualTraits_;
    const float opacity =
        isTranslucencyInAlpha_ ? 1 : std::clamp(colors[n][3], kTraceOfAlpha, 1.0F);
    found.push_back({(colors[n].head<3>() / opacity).min(1), opacity,
                     freePathOf(opacity, isTranslucencyInAlpha_ ? colors[n][3] : own[0]), own[1],
                     own[2] * opacity});
  }
  return found;
}

}  // namespace marble3d
