// The SCENE argument, and the options that change how it is read and sampled.
#pragma once

#include <marble3d/solid_texture.h>
#include <marble3d/volume.h>

#include "apps/cli/arguments.h"

namespace marble3d::cli {

/// SCENE, then the command's own options, then the options that every scene accepts.
Options withSceneOptions(const Options& own);

SceneOptions readSceneOptions(const Arguments& arguments);

/// Opens SCENE, and passes the scene's notes to the monitor.
SolidTexture openTexture(const Arguments& arguments, const Monitor& monitor);

/// Rejects --samples above 1, for commands that sample single points and so cannot anti-alias.
void refuseSamples(const Arguments& arguments);

}  // namespace marble3d::cli
