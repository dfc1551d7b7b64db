#pragma once

#include <marble3d/render.h>

#include "core/texture/texture_data.h"
#include "studio/render/photo/photo.h"
#include "studio/render/preview/camera.h"
#include "studio/render/preview/ray_mesh.h"
#include "studio/render/volume_renderer.h"

namespace marble3d {

/// What the pictures of a contact sheet or an animation share: the camera, the mesh and the
/// display.
class Renderer {
 public:
  /// Throws InputError.
  Renderer(const SolidTexture& texture, const RenderOptions& options);

  /// The mesh and the panorama, and all that those refer to.
  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }

  Picture draw(const SolidTexture& texture, const Job& job);
  /// A photo's light is clipped at `ceiling`. Throws InputError for a contact sheet or a volume
  /// rendering.
  FloatPicture drawFloat(const SolidTexture& texture, float ceiling, const Job& job);

 private:
  void carveFrom(const Bounds& bounds);
  /// Also reports the doubts.
  Variation prepare(const Job& job);
  void drawMesh(const ColorSource& source, const Camera& camera, EncodedCells pixels,
                const Job& job);
  Picture drawOne(const ColorSource& source, const Camera& camera, const Job& job);

  RenderOptions options_;
  std::vector<std::filesystem::path> files_;
  std::vector<std::string> doubts_;  ///< About the mesh's pose, until they have been reported.
  Camera camera_;
  Quality quality_;
  Box bounds_;  ///< That the mesh is carved from.
  bool leavesBounds_ = false;
  std::optional<RayMesh> mesh_;
  std::optional<PhotoStudio> studio_;
  VolumeRenderer volumeRenderer_;
};

}  // namespace marble3d
