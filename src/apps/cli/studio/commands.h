// The commands that need the libraries for rendering and meshes, and the options that they share.
#pragma once

#include <marble3d/placement.h>

#include <marble3d/render.h>

#include "apps/cli/console.h"
#include "apps/cli/input.h"

namespace marble3d::cli {

Command renderCommand();
Command viewCommand();
Command animateCommand();
Command bakeCommand();
Command surfacesCommand();
Command deformCommand();

/// A command's own options, followed by the options that position the block of marble around a
/// mesh.
Options withPlacementOptions(const Options& own);
Placement readPlacement(const Arguments& arguments);

/// Every option of `render` except its output and size.
Options renderOptions();
RenderOptions readRenderOptions(const Arguments& arguments, const SolidTexture& texture);

}  // namespace marble3d::cli
