#pragma once

#include "core/texture/color_source.h"
#include "studio/render/preview/lights.h"

namespace marble3d {

/// The stone at a point, as light finds it. Lengths are on the set.
struct Matter {
  Rgb color;
  float opacity;
  float freePath;  ///< The mean length between collisions, which scatter or, in glass, only tint.
  float roughness;
  float metallic;
};

/// Finds the matter at points of the set, in batches.
class MatterSampler {
 public:
  MatterSampler(const ColorSource& source, const Eigen::Affine3d& toScene);

  /// Roughness and metalness are found only on a surface.
  enum class Place : std::uint8_t { surface, inside };

  /// If `quadSide` is positive, the points come in quads of about that side.
  [[nodiscard]] std::vector<Matter> at(std::vector<Vector> points, Place place,
                                       double quadSide = 0) const;

  /// The shortest and longest mean free paths of any ink.
  [[nodiscard]] float shortestFreePath() const { return shortestFreePath_; }
  [[nodiscard]] float longestFreePath() const { return longestFreePath_; }
  /// The mean within the bounds.
  [[nodiscard]] float usualFreePath() const { return usualFreePath_; }

 private:
  void useInks(const CompiledScene& compiled);
  [[nodiscard]] float freePathOf(float opacity, float translucency) const;

  Eigen::Affine3d toScene_;
  double sceneUnits_;   ///< In one of the set's.
  float opacityDepth_;  ///< The thickness of the layer that an ink's opacity is for.
  /// If every ink is opaque, the colours' alpha is free to carry translucency, which saves a pass.
  bool isTranslucencyInAlpha_ = false;
  ColorSource colors_;
  /// Translucency, roughness and metalness, if the inks differ in them.
  std::optional<ColorSource> traits_;
  LinearColor usualTraits_{0, static_cast<float>(Ink::kPolished), 0, 1};
  bool finishVaries_ = false;
  bool translucencyVaries_ = false;
  float shortestFreePath_ = 0;
  float longestFreePath_ = INFINITY;
  float usualFreePath_ = 0;
};

}  // namespace marble3d
