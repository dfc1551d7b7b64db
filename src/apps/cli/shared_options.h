// The options of `volume` and `slice` that other commands take too.
#pragma once

#include <marble3d/slice.h>
#include <marble3d/volume.h>

#include "apps/cli/arguments.h"

namespace marble3d::cli {

/// The options for ParaView: --paraview and --fields.
Options paraViewOptions();
VolumeOptions readVolumeOptions(const Arguments& arguments);

/// The options of an image file: --bits and --dpi.
Options imageOptions();

/// The options that position a slice.
Options planeOptions();
SliceOptions readSliceOptions(const Arguments& arguments);

}  // namespace marble3d::cli
