#include "studio/render/photo/panorama.h"

#include <numbers>

#include "core/base/parallel.h"

namespace marble3d {

Eigen::Array2d Panorama::placeOf(const Vector& direction) {
  return {0.5 + std::atan2(direction.x(), -direction.z()) / kRadiansPerTurn,
          std::acos(std::clamp(direction.y(), -1.0, 1.0)) / std::numbers::pi};
}

Vector Panorama::directionAt(const Eigen::Array2d& place) {
  const double round = kRadiansPerTurn * (place.x() - 0.5);
  const double down = std::numbers::pi * place.y();
  return {std::sin(down) * std::sin(round), std::cos(down), -std::sin(down) * std::cos(round)};
}

double Panorama::spreadAt(const Vector& direction) {
  return 2 * math::square(std::numbers::pi) *
         std::sqrt(math::square(direction.x()) + math::square(direction.z()));
}

Rgb Panorama::at(const Eigen::Array2d& place) const {
  const Eigen::Array2d inPixels = place * size.cast<double>().array() - 0.5;
  const Eigen::Array2i corner = inPixels.floor().cast<int>();
  const Eigen::Array2f past = (inPixels - inPixels.floor()).cast<float>();
  const auto row = [&](int y) -> Rgb {
    return (1 - past.x()) * pixel(corner.x(), y) + past.x() * pixel(corner.x() + 1, y);
  };
  return (1 - past.y()) * row(corner.y()) + past.y() * row(corner.y() + 1);
}

Panorama panoramaOf(Light light, const Camera& camera, const Rgb& ground) {
  if (light == Light::uniform) return {{1, 1}, {ground}};
  const Lights studio(camera);
  const SoftBox behind(camera, 180, -camera.elevation, {0.9, 0.9}, 4.5);
  constexpr double kDimmed = 0.16;  // The rest of the studio, when it is lit from the back.
  Panorama panorama{{512, 256}, {}};
  panorama.pixels.resize(panorama.size.prod());
  parallelFor(0, panorama.size.y(), [&](int y) {
    for (int x = 0; x < panorama.size.x(); ++x) {
      const Vector direction = Panorama::directionAt(Eigen::Array2d(x + 0.5, y + 0.5) /
                                                     panorama.size.cast<double>().array());
      const bool isBack = light == Light::back;
      // The floor curves up into the walls, as a studio's backdrop does.
      const double wall = math::smoothstep(direction.y() / 0.15);
      const double lamps = wall * studio.reflected(direction, 0) * (isBack ? kDimmed : 1) +
                           (isBack ? behind.lightFrom(direction, 0) : 0);
      panorama.pixels[y * panorama.size.x() + x] =
          static_cast<float>(lamps) + static_cast<float>(1 - wall) * ground;
    }
  });
  return panorama;
}

}  // namespace marble3d
