// The SCENE argument, and the options that change how it is read and sampled.
#pragma once

#include <marble3d/solid_texture.h>
#include <marble3d/volume.h>

#include "apps/cli/arguments.h"

namespace marble3d::cli {

/// SCENE, then a command's own options, then those.
Options withSceneOptions(const Options& own);

/// Tells the monitor the scene's notes.
SolidTexture openTexture(const Arguments& arguments, const Monitor& monitor);

/// For a command that takes single points, which --samples cannot spread.
void refuseSamples(const Arguments& arguments);

}  // namespace marble3d::cli
