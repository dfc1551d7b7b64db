// The options of `volume` and `slice` that `animate` takes too.
#pragma once

#include <marble3d/slice.h>
#include <marble3d/volume.h>

#include "apps/cli/arguments.h"

namespace marble3d::cli {

/// Those for ParaView: its script, and the fields.
Options paraViewOptions();
VolumeOptions readVolumeOptions(const Arguments& arguments);

/// Those that place a slice.
Options planeOptions();
SliceOptions readSliceOptions(const Arguments& arguments);

}  // namespace marble3d::cli
