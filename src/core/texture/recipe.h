// What rides along with a volume so that it can be made again.
#pragma once

#include <marble3d/sampler.h>

#include <string>

#include "core/scene/scene_data.h"

namespace marble3d {

struct Recipe {
  std::string scene;
  std::string settings;  ///< JSON.
};

Recipe recipeOf(const Scene& scene, const Quality& quality, const Size& size);

/// What a recipe says.
struct ParsedRecipe {
  SceneSource source;  ///< It needs no other file.
  Quality quality;
  Size size;
};

/// Throws InputError, naming the volume, if the settings are damaged or from a later release.
ParsedRecipe parseRecipe(const Recipe& recipe, const std::string& volumeName);

}  // namespace marble3d
