#pragma once

#include <filesystem>
#include <vector>

#include "studio/render/preview/lights.h"

namespace marble3d {

/// The light from every direction, by longitude and latitude. Its top row looks along y, and its
/// middle along -z, with x to the right.
struct Panorama {
  PictureSize size{1, 1};
  std::vector<Rgb> pixels;

  /// Places run from 0 to 1, from the top left.
  static Eigen::Array2d placeOf(const Vector& direction);
  static Vector directionAt(const Eigen::Array2d& place);
  /// Steradians for each unit of a panorama's area, at a direction.
  static double spreadAt(const Vector& direction);

  /// It wraps round sideways, by up to one turn.
  [[nodiscard]] const Rgb& pixel(int x, int y) const {
    const int column = x < 0 ? x + size.x() : x < size.x() ? x : x - size.x();
    return pixels[static_cast<std::size_t>(std::clamp(y, 0, size.y() - 1)) * size.x() + column];
  }
  [[nodiscard]] Rgb at(const Eigen::Array2d& place) const;
};

/// A built-in light, which turns with the camera. Below the horizon it has the ground's colour.
Panorama panoramaOf(Light light, const Camera& camera, const Rgb& ground);

/// Reads a Radiance .hdr. Throws InputError.
Panorama readPanorama(const std::filesystem::path& file);

}  // namespace marble3d
