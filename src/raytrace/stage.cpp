#include "raytrace/stage.h"

namespace marble3d {
namespace {

/// Shadows fade out by this distance from the middle of the floor, so the background keeps its
/// colour.
constexpr double kFloorRadius = 1.55;

/// The camera aims this far below the middle, since the carving and its shadow are seen as one.
constexpr double kAimBelow = 0.07;

double fromMiddleOfFloor(const Vector& point) {
  return std::sqrt(point.x() * point.x() + point.z() * point.z());
}

}  // namespace

Stage::Stage(const Carving& carving, const Shot& shot, float opacity)
    : carving_(&carving),
      shot_(shot),
      lights_(shot),
      orientation_(shot.orientation()),
      pixelSide_(shot.pixelSide()),
      background_(shot.background.alpha > 0 ? toLinear(shot.background) : LinearColor::Zero()),
      shadowStrength_(0.55F + 0.45F * opacity) {}

Ray Stage::rayThrough(const Vector& pixel) const {
  const Vector onFilm((pixel.x() + 0.5 - shot_.size.x() / 2.0) * pixelSide_,
                      (shot_.size.y() / 2.0 - pixel.y() - 0.5) * pixelSide_, -1);
  return {Shot::kDistance * orientation_.col(2) - kAimBelow * orientation_.col(1),
          (orientation_ * onFilm).normalized()};
}

Spot Stage::spotOn(const Ray& ray) const {
  const std::optional<Carving::Hit> hit = carving_->firstHit(ray);
  return hit ? Spot{Spot::Kind::carving, ray.at(hit->distance), hit->normal, hit->facing}
             : floorOn(ray);
}

Spot Stage::floorOn(const Ray& ray) const {
  const double drop = carving_->floorHeight() - ray.from.y();
  if (drop >= 0 || ray.direction.y() >= 0) return {};
  const Vector point = ray.at(drop / ray.direction.y());
  return fromMiddleOfFloor(point) < kFloorRadius ? Spot{Spot::Kind::floor, point} : Spot();
}

LinearColor Stage::backdrop(const Size& pixel, const Spot& spot, const Visibility& visible) const {
  if (spot.kind == Spot::Kind::nothing) return background_;
  // Shadows fade before the frame too, so that the picture has no edge on a page of its colour.
  const PictureSize at = pixel.head<2>();
  const Eigen::Array2d toFrame = at.cwiseMin(shot_.size - at - PictureSize::Ones()).cast<double>() /
                                 (0.17 * shot_.size.minCoeff());
  const double fade = smoothstep(1.4 * (1 - fromMiddleOfFloor(spot.point) / kFloorRadius)) *
                      smoothstep(toFrame.x()) * smoothstep(toFrame.y());
  return shadowed(static_cast<float>(fade) * shadowStrength_ * Lights::shadowOnFloor(visible));
}

LinearColor Stage::beyond(const Ray& ray) const {
  // Glass is a lens on the whole studio: a bright floor, and walls that darken towards the camera.
  const double ahead = -ray.direction.dot(orientation_.col(2));
  const double walls = 0.1 + 1.1 * smoothstep((ahead - 0.45) / 0.55);
  return shadowed(static_cast<float>(
      1 - std::min(walls + 0.7 * smoothstep(-0.5 - 1.8 * ray.direction.y()), 1.0)));
}

LinearColor Stage::shadowed(float shadow) const {
  return (1 - shadow) * background_ + LinearColor(0, 0, 0, shadow);
}

ShadowMap::ShadowMap(const Stage& stage, const Region& tile)
    : stage_(&stage), region_{tile.first - Size(1, 1, 0), tile.size + Size(2, 2, 0)} {
  entries_.reserve(region_.count());
  for (std::size_t n = 0; n < region_.count(); ++n) {
    const Size pixel = region_.cellAt(n);
    const Spot spot = stage.spotOn(stage.rayThrough(pixel.cast<double>()));
    entries_.push_back({spot, measure(pixel, spot)});
  }
}

Visibility ShadowMap::measure(const Size& pixel, const Spot& spot) const {
  if (spot.kind == Spot::Kind::nothing) return {};
  const Vector start = spot.point + Carving::kClearance * spot.facing;
  return stage_->lights().visibilityFrom(stage_->carving(), start, spot.facing,
                                         pixel + Size(1, 1, 0));
}

Visibility ShadowMap::at(const Size& pixel, const Spot& spot) const {
  if (spot.kind == Spot::Kind::nothing) return {};
  Eigen::Array3f sum = Eigen::Array3f::Zero();
  for (int n = 0; n < Lights::kTurns; ++n) {
    const auto& [other, visible] = entries_[region_.indexOf(pixel + Size(n % 3 - 1, n / 3 - 1, 0))];
    const bool sameSurface = other.kind == spot.kind && other.normal.dot(spot.normal) > 0.7 &&
                             std::abs((other.point - spot.point).dot(spot.facing)) < 0.02;
    if (sameSurface) sum += Eigen::Array3f(visible.key, visible.sky, 1);
  }
  return sum[2] > 0 ? Visibility{sum[0] / sum[2], sum[1] / sum[2]} : measure(pixel, spot);
}

}  // namespace marble3d
