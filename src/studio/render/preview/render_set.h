// The mesh, the floor, the lights and the camera: all of a picture but the marble.
#pragma once

#include "core/sampling/grid.h"
#include "studio/render/preview/lights.h"
#include "studio/render/preview/ray_mesh.h"

namespace marble3d {

/// What a ray meets.
struct RayHit {
  enum class Kind : std::uint8_t { nothing, floor, mesh };

  Kind kind = Kind::nothing;
  Vector point = Vector::Zero();
  Vector normal = Vector::UnitY();
  Vector facing = Vector::UnitY();
};

class RenderSet {
 public:
  /// A mesh of less opacity casts a paler shadow.
  RenderSet(const RayMesh& mesh, const Camera& camera, float opacity);

  [[nodiscard]] const RayMesh& mesh() const { return *mesh_; }
  [[nodiscard]] const Camera& camera() const { return camera_; }
  [[nodiscard]] const Lights& lights() const { return lights_; }

  /// Pixel (0, 0) has its centre at (0, 0).
  [[nodiscard]] Ray rayThrough(const Vector& pixel) const;
  [[nodiscard]] RayHit firstHit(const Ray& ray) const;

  /// Like firstHit(), but ignores the mesh.
  [[nodiscard]] RayHit floorOn(const Ray& ray) const;
  /// From 1 under the mesh to 0 at the floor's edge.
  [[nodiscard]] static double strengthOfFloor(const Vector& point);

  /// The background, where the floor has lost this share of its light. If the background is clear,
  /// the shadow goes into its alpha.
  [[nodiscard]] LinearColor backdrop(const Size& pixel, const RayHit& hit, const Rgb& shadow) const;

  /// Roughly what a ray sees that has come out of the mesh.
  [[nodiscard]] LinearColor beyond(const Ray& ray) const;

 private:
  [[nodiscard]] LinearColor shadowed(float shadow) const;

  const RayMesh* mesh_;
  Camera camera_;
  Lights lights_;
  Eigen::Matrix3d orientation_;
  double pixelSide_;
  LinearColor background_;
  float shadowStrength_;
};

/// The visibility of the lights from the mesh, over a tile of pixels. Each pixel casts a few rays,
/// and borrows those of its neighbours on the same surface, which takes away their noise.
class VisibilityCache {
 public:
  VisibilityCache(const RenderSet& set, const VoxelBox& tile);

  [[nodiscard]] Visibility at(const Size& pixel, const RayHit& hit) const;

 private:
  struct Entry {
    RayHit hit;
    Visibility visible;
  };

  [[nodiscard]] Visibility measure(const Size& pixel, const RayHit& hit) const;

  const RenderSet* set_;
  VoxelBox region_;
  std::vector<Entry> entries_;
};

}  // namespace marble3d
