#pragma once

#include "io/volumes/export.h"

namespace marble3d {

struct AtlasGrid {
  int columns;
  int rows;
};

/// The grid that the options give, or else the squarest with a cell for each slice and none to
/// spare. If none is within the limits, throws an InputError that names sizes for which one is.
AtlasGrid atlasGridFor(const Export& work);

}  // namespace marble3d
