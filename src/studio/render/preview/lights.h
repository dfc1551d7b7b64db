#pragma once

#include <span>
#include <vector>

#include "core/math/functions.h"
#include "studio/render/preview/camera.h"

namespace marble3d {

class RayMesh;

using Rgb = Eigen::Array3f;  ///< In linear light.

/// The step of the R2 low-discrepancy sequence, derived from the plastic number. The fractional
/// parts of its multiples cover a square evenly.
inline const Eigen::Array2d kEvenSteps(0.7548776662, 0.5698402910);

/// From 0 to 1, and spread evenly over any patch of pixels.
inline double scatterAt(const Size& pixel) {
  return std::fmod(kEvenSteps.x() * pixel.x() + kEvenSteps.y() * pixel.y(), 1);
}

/// Points that cover the unit disc evenly, as does every few of them.
std::vector<Eigen::Vector2d> sunflower(int count);

/// A lamp that turns with the camera.
class SoftBox {
 public:
  /// `azimuth` and `elevation` are in degrees from the camera's side, and `halfSides` are tangents
  /// of angles.
  SoftBox(const Camera& camera, double azimuth, double elevation, const Eigen::Array2d& halfSides,
          double brightness);

  /// The light from a direction, as reflected by a surface of this roughness.
  [[nodiscard]] double lightFrom(const Vector& direction, double roughness) const;

 private:
  Eigen::Matrix3d toOwnFrame_;  ///< In which it lies along z.
  Eigen::Array2d halfSides_;
  double brightness_;
};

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

  /// Like visibilityFrom(), with a ray to each light for each of these points of the unit disc.
  [[nodiscard]] Visibility visibilityAlong(const RayMesh& mesh, const Vector& point,
                                           const Vector& normal,
                                           std::span<const Eigen::Vector2d> onDisc) const;

  /// What multiplies a matt surface's colour. It is about 1 in full light.
  [[nodiscard]] Rgb diffuse(const Vector& normal, const Visibility& visible) const;

  /// What a surface of this roughness mirrors from a direction.
  [[nodiscard]] float reflected(const Vector& direction, float roughness) const;

  /// The fraction of its light that the floor loses.
  [[nodiscard]] static float shadowOnFloor(const Visibility& visible);

 private:
  static constexpr int kRays = 12;

  Vector key_;
  Vector fill_;
  std::vector<SoftBox> boxes_;
  std::vector<Eigen::Vector2d> disc_ = sunflower(kTurns * kRays);
};

}  // namespace marble3d
