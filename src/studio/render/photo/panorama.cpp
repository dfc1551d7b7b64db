#include "studio/render/photo/panorama.h"

#include <numbers>

#include "core/base/parallel.h"

namespace marble3d {

namespace {

/// atan2(y, x) in turns, to 1e-7, in a fraction of the library's time.
double turnsOf(double y, double x) {
  // This turns the angle in the first quadrant back by 45 degrees.
  const double slope = (std::abs(y) - std::abs(x)) / (std::abs(y) + std::abs(x) + math::kTiny);
  const double inQuadrant =
      0.125 + slope * math::polynomial(slope * slope, 0.159154324, -0.053026238, 0.0315251161,
                                       -0.0210615124, 0.012672491, -0.00534826926, 0.00108412779);
  return std::copysign(0.25 - std::copysign(0.25 - inQuadrant, x), y);
}

}  // namespace

Eigen::Array2d Panorama::placeOf(const Vector& direction) {
  const double level = std::sqrt(math::square(direction.x()) + math::square(direction.z()));
  const Eigen::Array2d place(0.5 + turnsOf(direction.x(), -direction.z()),
                             2 * turnsOf(level, direction.y()));
  return place.max(0);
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
  // Rounding towards zero is quicker than floor(), and does the same from one pixel further on.
  const Eigen::Array2d inPixels = place * size.cast<double>().array() + 0.5;
  const Eigen::Array2i corner = inPixels.cast<int>() - 1;
  const Eigen::Array2f past = (inPixels - (corner + 1).cast<double>()).cast<float>();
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
