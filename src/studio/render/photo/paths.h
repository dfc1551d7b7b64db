#pragma once

#include "studio/render/photo/path_events.h"

namespace marble3d {

/// Follows the paths of a tile of pixels from the camera, and adds them to the film.
void exposeTile(const PhotoSet& photo, const VoxelBox& tile, Film& film, const Job& job);

}  // namespace marble3d
