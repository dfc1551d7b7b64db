#pragma once

#include <marble3d/render.h>

#include "core/texture/color_source.h"
#include "studio/render/photo/environment.h"
#include "studio/render/preview/ray_mesh.h"

namespace marble3d {

/// The light and the floor for some photos.
class PhotoStudio {
 public:
  /// Throws InputError.
  PhotoStudio(const RenderOptions& options, const Camera& camera, const Mesh& mesh);

  /// Path traces a photo. If no sample count is set, uses the default count and denoises the
  /// picture.
  void take(const ColorSource& source, const RayMesh& mesh, const Camera& camera,
            const Quality& quality, EncodedCells pixels, const Job& job);

 private:
  /// A light, and the stops by which it was scaled if it was metered.
  struct Lighting {
    Panorama panorama;
    std::optional<double> meteredStops{};
  };

  static Lighting lightOf(const RenderOptions& options, const Camera& camera, const Mesh& mesh);
  PhotoStudio(const RenderOptions& options, const Camera& camera, Lighting lighting);

  /// Each note is given once, however many photos are taken.
  void reportExposure(double clippedShare, const Job& job);
  [[nodiscard]] Rgb shadowOf(const Rgb& gained) const;

  Environment environment_;
  bool showsFloor_;
  std::optional<Rgb> floorAlbedo_;
  float exposure_;                      ///< As a factor.
  std::optional<double> meteredStops_;  ///< Until it has been reported.
  bool hasReportedClipping_ = false;
};

}  // namespace marble3d
