#pragma once

#include "raytrace/camera.h"
#include "raytrace/ray_mesh.h"

namespace marble3d {

using Rgb = Eigen::Array3f;  ///< In linear light.

/// From 0 to 1, and spread evenly over any patch of pixels. The factors come from the plastic
/// number.
inline double scatterAt(const Size& pixel) {
  return std::fmod(0.7548776662 * pixel.x() + 0.5698402910 * pixel.y(), 1);
}

/// How much of each light reaches a point, from 0 to 1.
struct Visibility {
  float key = 1;
  float sky = 1;
};

/// A light rig that turns with the camera: a key light high on the left, soft boxes
/// that show only in reflections, an even sky and a pale floor.
class Lights {
 public:
  /// The pixels of a square with this side take turns at rays that together cover each light
  /// evenly.
  static constexpr int kSide = 3;
  static constexpr int kTurns = kSide * kSide;

  explicit Lights(const Camera& camera);

  [[nodiscard]] const Vector& keyDirection() const { return key_; }

  [[nodiscard]] Visibility visibilityFrom(const RayMesh& mesh, const Vector& point,
                                          const Vector& normal, const Size& pixel) const;

  /// What multiplies a matt surface's colour. It is about 1 in full light.
  [[nodiscard]] Rgb diffuse(const Vector& normal, const Visibility& visible) const;

  /// What a surface of this roughness mirrors from a direction.
  [[nodiscard]] float reflected(const Vector& direction, float roughness) const;

  /// The fraction of its light that the floor loses.
  [[nodiscard]] static float shadowOnFloor(const Visibility& visible);

 private:
  static constexpr int kRays = 12;

  struct SoftBox {
    Eigen::Matrix3d toOwnFrame;  ///< In which it lies along z.
    Eigen::Array2d halfSides;    ///< As tangents.
    double brightness;
  };

  Vector key_;
  Vector fill_;
  std::vector<SoftBox> boxes_;
  std::array<Eigen::Vector2d, std::size_t{kTurns} * kRays> disc_;
};

}  // namespace marble3d
