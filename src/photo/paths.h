#pragma once

#include "photo/environment.h"
#include "photo/film.h"
#include "photo/medium.h"
#include "raytrace/render_set.h"

namespace marble3d {

/// All that a path may meet.
struct PhotoSet {
  const RenderSet& set;
  const Environment& environment;
  const MatterSampler& sampler;
  const Medium& medium;
  bool showsFloor = false;           ///< The camera sees shadows on it.
  std::optional<Rgb> floorAlbedo{};  ///< Without one, the stone neither sees it nor is lit by it.
  /// Every collision is in the scene itself, and light leaves the stone by its true direction.
  bool isPrecise = false;
  bool isDenoised = false;
};

/// Follows the paths of a tile of pixels from the camera, and adds them to the film.
void exposeTile(const PhotoSet& photo, const Region& tile, Film& film, const Job& job);

}  // namespace marble3d
