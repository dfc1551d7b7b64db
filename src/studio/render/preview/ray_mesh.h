#pragma once

#if MARBLE3D_EMBREE >= 4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <memory>
#include <optional>

#include "studio/model/mesh.h"

namespace marble3d {

struct Ray {
  Vector from;
  Vector direction;  ///< Unit.

  [[nodiscard]] Vector at(double distance) const { return from + distance * direction; }
};

/// A mesh that rays can meet. It stands on a set where it fits the unit ball.
class RayMesh {
 public:
  /// Rays start this far from a surface, so that they do not meet it again.
  static constexpr double kClearance = 1e-4;

  struct Hit {
    double distance;
    Vector normal;  ///< Smoothed, and on the side that the ray came from.
    Vector facing;  ///< The triangle's own normal, on the same side.
    bool entering;
  };

  /// `toScene` takes the mesh's coordinates to the marble's.
  RayMesh(Mesh mesh, const Eigen::Affine3d& toScene);

  /// From the set to the marble.
  [[nodiscard]] const Eigen::Affine3d& toScene() const { return toScene_; }
  /// On the set.
  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] double floorHeight() const { return floorHeight_; }

  [[nodiscard]] std::optional<Hit> firstHit(const Ray& ray, float farthest = INFINITY) const;
  [[nodiscard]] bool blocks(const Ray& ray) const;

  /// Where a ray that starts inside comes out, past any parts that overlap.
  [[nodiscard]] std::optional<Hit> wayOut(const Ray& ray) const;

 private:
  Mesh mesh_;
  Eigen::Affine3d toScene_;
  double floorHeight_;
  std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)> device_;
  std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)> scene_;
};

}  // namespace marble3d
