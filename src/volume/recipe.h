// What rides along with a volume so that it can be made again.
#pragma once

#include <string>

#include "scene/scene_data.h"
#include "volume/volume.h"

namespace marble3d {

/// A marble's colours at this size, with its recipe.
Volume volumeOf(const Marble& marble, const Size& size);

struct Remake {
  SceneSource source;  ///< It needs no other file.
  Quality quality;
  Size size;
};

/// Throws InputError, naming the volume, if the settings are damaged or from a later release.
Remake readRecipe(const Recipe& recipe, const std::string& volumeName);

}  // namespace marble3d
