#pragma once

#include <marble3d/render.h>

#include "photo/environment.h"
#include "raytrace/ray_mesh.h"
#include "texture/color_source.h"

namespace marble3d {

/// The light and the floor for some photos.
class PhotoStudio {
 public:
  /// Throws InputError.
  PhotoStudio(const RenderOptions& options, const Camera& camera);

  /// With no count of samples, it takes the usual number and then denoises them.
  [[nodiscard]] Picture take(const ColorSource& source, const RayMesh& mesh, const Camera& camera,
                             const Quality& quality, const Job& job) const;

 private:
  [[nodiscard]] Rgb shadowOf(const Rgb& gained) const;

  Environment environment_;
  bool showsFloor_;
  std::optional<Rgb> floorAlbedo_;
  float exposure_;  ///< As a factor.
};

}  // namespace marble3d
