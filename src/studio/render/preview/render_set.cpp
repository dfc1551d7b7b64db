#include "studio/render/preview/render_set.h"

#include "core/math/functions.h"

namespace marble3d {
namespace {

/// Shadows fade out by this distance from the middle of the floor, so the background keeps its
/// colour.
constexpr double kFloorRadius = 1.55;

/// The camera aims this far below the middle, since the mesh and its shadow are seen as one.
constexpr double kAimBelow = 0.07;

double fromMiddleOfFloor(const Vector& point) {
  return std::sqrt(point.x() * point.x() + point.z() * point.z());
}

}  // namespace

RenderSet::RenderSet(const RayMesh& mesh, const Camera& camera, float opacity)
    : mesh_(&mesh),
      camera_(camera),
      lights_(camera),
      orientation_(camera.orientation()),
      pixelSide_(camera.pixelSide()),
      background_(camera.background.alpha > 0 ? toLinear(camera.background) : LinearColor::Zero()),
      shadowStrength_(0.55F + 0.45F * opacity) {}

Ray RenderSet::rayThrough(const Vector& pixel) const {
  const Vector onFilm((pixel.x() + 0.5 - camera_.size.x() / 2.0) * pixelSide_,
                      (camera_.size.y() / 2.0 - pixel.y() - 0.5) * pixelSide_, -1);
  return {Camera::kDistance * orientation_.col(2) - kAimBelow * orientation_.col(1),
          (orientation_ * onFilm).normalized()};
}

RayHit RenderSet::firstHit(const Ray& ray) const {
  const std::optional<RayMesh::Hit> hit = mesh_->firstHit(ray);
  return hit ? RayHit{RayHit::Kind::mesh, ray.at(hit->distance), hit->normal, hit->facing}
             : floorOn(ray);
}

RayHit RenderSet::floorOn(const Ray& ray) const {
  const double drop = mesh_->floorHeight() - ray.from.y();
  if (drop >= 0 || ray.direction.y() >= 0) return {};
  const Vector point = ray.at(drop / ray.direction.y());
  return fromMiddleOfFloor(point) < kFloorRadius ? RayHit{RayHit::Kind::floor, point} : RayHit();
}

double RenderSet::strengthOfFloor(const Vector& point) {
  return math::smoothstep(1.4 * (1 - fromMiddleOfFloor(point) / kFloorRadius));
}

LinearColor RenderSet::backdrop(const Size& pixel, const RayHit& hit, const Rgb& shadow) const {
  if (hit.kind == RayHit::Kind::nothing) return background_;
  // Shadows fade before the frame too, so that the picture has no edge on a page of its colour.
  const PictureSize at = pixel.head<2>();
  const Eigen::Array2d toFrame =
      at.cwiseMin(camera_.size - at - PictureSize::Ones()).cast<double>() /
      (0.17 * camera_.size.minCoeff());
  const double fade =
      strengthOfFloor(hit.point) * math::smoothstep(toFrame.x()) * math::smoothstep(toFrame.y());
  const Rgb lost = (static_cast<float>(fade) * shadowStrength_ * shadow).min(1);
  LinearColor seen = shadowed(std::max(lost.mean(), 0.0F));
  seen.head<3>() = (background_.head<3>() * (1 - lost)).min(seen[3]);
  return seen;
}

LinearColor RenderSet::beyond(const Ray& ray) const {
  // Glass is a lens on the whole room: a bright floor, and walls that darken towards the camera.
  const double ahead = -ray.direction.dot(orientation_.col(2));
  const double walls = 0.1 + 1.1 * math::smoothstep((ahead - 0.45) / 0.55);
  return shadowed(static_cast<float>(
      1 - std::min(walls + 0.7 * math::smoothstep(-0.5 - 1.8 * ray.direction.y()), 1.0)));
}

LinearColor RenderSet::shadowed(float shadow) const {
  return (1 - shadow) * background_ + LinearColor(0, 0, 0, shadow);
}

VisibilityCache::VisibilityCache(const RenderSet& set, const VoxelBox& tile)
    : set_(&set), region_{tile.first - Size(1, 1, 0), tile.count + Size(2, 2, 0)} {
  entries_.reserve(cellCount(region_));
  for (std::size_t n = 0; n < cellCount(region_); ++n) {
    const Size pixel = cellAt(region_, n);
    const RayHit hit = set.firstHit(set.rayThrough(pixel.cast<double>()));
    entries_.push_back({hit, measure(pixel, hit)});
  }
}

Visibility VisibilityCache::measure(const Size& pixel, const RayHit& hit) const {
  if (hit.kind != RayHit::Kind::mesh) return {};
  const Vector start = hit.point + RayMesh::kClearance * hit.facing;
  return set_->lights().visibilityFrom(set_->mesh(), start, hit.facing, pixel + Size(1, 1, 0));
}

Visibility VisibilityCache::at(const Size& pixel, const RayHit& hit) const {
  Eigen::Array3f sum = Eigen::Array3f::Zero();
  for (int n = 0; n < Lights::kTurns; ++n) {
    const auto& [other, visible] =
        entries_[indexIn(region_, pixel + Size(n % 3 - 1, n / 3 - 1, 0))];
    const bool sameSurface = other.kind == hit.kind && other.normal.dot(hit.normal) > 0.7 &&
                             std::abs((other.point - hit.point).dot(hit.facing)) < 0.02;
    if (sameSurface) sum += Eigen::Array3f(visible.key, visible.sky, 1);
  }
  return sum[2] > 0 ? Visibility{sum[0] / sum[2], sum[1] / sum[2]} : measure(pixel, hit);
}

}  // namespace marble3d
