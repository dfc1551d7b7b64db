#include "studio/render/preview/lights.h"

#include "core/math/functions.h"
#include "studio/render/preview/ray_mesh.h"

namespace marble3d {
namespace {

constexpr double kKeyRadius = 0.36;  // As a tangent. It sets how soft shadows are.

/// Looks along z at a place in the rig, given in degrees from the camera's side.
Eigen::Matrix3d aimedAt(const Camera& camera, double azimuth, double elevation) {
  return Camera{.azimuth = camera.azimuth + azimuth, .elevation = elevation}.orientation();
}

/// The blur of a reflection at this roughness, as the tangent of an angle.
double blurOf(double roughness) { return 0.03 + 1.6 * roughness * roughness; }

}  // namespace

std::vector<Eigen::Vector2d> sunflower(int count) {
  const double goldenAngle = kRadiansPerTurn / (std::numbers::phi * std::numbers::phi);
  std::vector<Eigen::Vector2d> seeds(count);
  for (int n = 0; n < count; ++n)
    seeds[n] = std::sqrt((n + 0.5) / count) *
               Eigen::Vector2d(std::cos(n * goldenAngle), std::sin(n * goldenAngle));
  return seeds;
}

SoftBox::SoftBox(const Camera& camera, double azimuth, double elevation,
                 const Eigen::Array2d& halfSides, double brightness)
    : toOwnFrame_(aimedAt(camera, azimuth, elevation).transpose()),
      halfSides_(halfSides),
      brightness_(brightness) {}

double SoftBox::lightFrom(const Vector& direction, double roughness) const {
  const Vector seen = toOwnFrame_ * direction;
  if (seen.z() <= 0) return 0;
  const double blur = blurOf(roughness);
  const Eigen::Array2d inside =
      0.5 + (halfSides_ - seen.head<2>().array().abs() / seen.z()) / (2 * blur);
  const double spread = (halfSides_ / halfSides_.max(blur)).prod();
  return brightness_ * spread * math::smoothstep(inside.x()) * math::smoothstep(inside.y());
}

Lights::Lights(const Camera& camera)
    : key_(aimedAt(camera, -48, 52).col(2)),
      fill_(aimedAt(camera, 55, 12).col(2)),
      boxes_{{camera, -48, 44, {0.30, 0.24}, 11},
             {camera, 82, 14, {0.07, 0.55}, 6},
             // Behind the subject, where a level top mirrors its edge.
             {camera, 166, 24, {0.21, 0.30}, 1.1}} {}

Visibility Lights::visibilityFrom(const RayMesh& mesh, const Vector& point, const Vector& normal,
                                  const Size& pixel) const {
  const Size square = pixel / kSide;
  const int turn = pixel.x() % kSide + pixel.y() % kSide * kSide;
  // Each square spins the rays differently, or their shadows would show one by one.
  const Eigen::Matrix2d spin(Eigen::Rotation2Dd(kRadiansPerTurn * scatterAt(square)));
  std::array<Eigen::Vector2d, kRays> own;
  for (int ray = 0; ray < kRays; ++ray) own.at(ray) = spin * disc_[ray * kTurns + turn];
  return visibilityAlong(mesh, point, normal, own);
}

Visibility Lights::visibilityAlong(const RayMesh& mesh, const Vector& point, const Vector& normal,
                                   std::span<const Eigen::Vector2d> onDisc) const {
  const auto tilted = [](const Vector& axis, double along, const Eigen::Vector2d& aside) {
    const Vector x = perpendicular(axis);
    return (along * axis + aside.x() * x + aside.y() * axis.cross(x)).normalized();
  };
  Visibility visible;
  const float share = 1 / static_cast<float>(onDisc.size());
  for (const Eigen::Vector2d& aside : onDisc) {
    // Where a surface turns from the light, it is diffuse() that darkens it.
    Vector toKey = tilted(key_, 1, kKeyRadius * aside);
    toKey = (toKey + std::max(0.1 - toKey.dot(normal), 0.0) * normal).normalized();
    if (mesh.blocks({point, toKey})) visible.key -= share;
    if (mesh.blocks({point, tilted(normal, std::sqrt(1 - aside.squaredNorm()), aside)}))
      visible.sky -= share;
  }
  return visible;
}

Rgb Lights::diffuse(const Vector& normal, const Visibility& visible) const {
  // Light seeps a little way round translucent stone, and bounces about in its hollows.
  constexpr double kSeep = 0.25;
  const double open = 0.3 + 0.7 * visible.sky;
  const double key =
      std::max(normal.dot(key_) + kSeep, 0.0) / (1 + kSeep) * (0.12 + 0.88 * visible.key);
  const double fill = std::max(normal.dot(fill_), 0.0) * open;
  const double sky = (0.8 + 0.2 * normal.y()) * open;
  return (key * Eigen::Array3d(0.62, 0.605, 0.58) + fill * Eigen::Array3d(0.15, 0.155, 0.165) +
          sky * Eigen::Array3d(0.53, 0.535, 0.545))
      .cast<float>();
}

float Lights::reflected(const Vector& direction, float roughness) const {
  const double blur = blurOf(roughness);
  // The floor is brighter than the walls.
  double light = std::lerp(0.55, 0.12 + 0.2 * std::max(direction.y(), 0.0),
                           math::smoothstep(0.6 + direction.y() / (0.3 + 2 * blur)));
  for (const SoftBox& box : boxes_) light += box.lightFrom(direction, roughness);
  return static_cast<float>(light);
}

float Lights::shadowOnFloor(const Visibility& visible) {
  return 1 - (0.55F + 0.45F * visible.key) * (0.06F + 0.94F * visible.sky);
}

}  // namespace marble3d
