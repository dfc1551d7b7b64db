#pragma once

#include <marble3d/picture.h>
#include <marble3d/volume.h>

#include <algorithm>
#include <optional>

#include "core/sampling/metallic_roughness.h"
#include "core/sampling/surface_maps.h"
#include "core/scene/scene_data.h"

namespace marble3d {

/// Which textures a Material has. That is known before they are baked, so their files can be
/// planned.
struct MapList {
  bool colors = false;
  bool opacity = false;
  bool finishes = false;
  bool relief = false;
  std::optional<GameEngine> engine{};
};

/// What a model is painted with, beside any vertex colours.
struct Material {
  std::optional<Picture> colors;
  std::optional<Picture> finishes;  ///< Linear: roughness in green, metalness in blue.
  LinearColor finish;               ///< Where there is no map of it.
  bool translucent = false;
  bool repeats = false;  ///< Some UVs are outside the range 0 to 1.
  std::optional<SurfaceMaps> relief{};
  std::optional<GameEngine> engine{};  ///< The engine that the maps are packed for.
  /// The model's own maps, resampled into its new UVs.
  std::optional<Picture> ownNormals{};
  std::optional<Picture> ownOcclusion{};
  std::vector<Color> filaments{};  ///< For a printer, with the commonest first. No two are alike.

  [[nodiscard]] MapList maps() const {
    return {colors.has_value(), colors && translucent, finishes.has_value(), relief.has_value(),
            engine};
  }
};

/// A material with no textures, and the finish of the scene's background.
inline Material plainMaterial(const Scene& scene) {
  return {{},
          {},
          MetallicRoughness(scene.inks()).ofInks[SceneData::of(scene).background],
          !areOpaque(scene.inks())};
}

/// The maps that are made when the scene is baked to textures.
inline MapList mapsOf(const Scene& scene, std::optional<GameEngine> engine = {}) {
  return {true, plainMaterial(scene).translucent, MetallicRoughness(scene.inks()).varies(),
          hasRelief(scene), engine};
}

}  // namespace marble3d
