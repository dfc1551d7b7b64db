// The commands that need the libraries for rendering and meshes, and the options that they share.
#pragma once

#include <marble3d/placement.h>

#include "cli/console.h"
#include "cli/input.h"

namespace marble3d::cli {

Command renderCommand();
Command viewCommand();
Command bakeCommand();
Command surfacesCommand();
Command deformCommand();

/// A command's own options, and then those that place the block about a mesh.
Options withPlacementOptions(Options own);
Placement readPlacement(const Arguments& arguments);

}  // namespace marble3d::cli
