#pragma once

#include <marble3d/render.h>

#include <cmath>

#include "core/base/geometry.h"
#include "core/base/options.h"

namespace marble3d {

/// How a picture is framed. The camera looks at the middle of its subject, with y up.
struct Camera {
  static constexpr double kDistance = 4.6;  ///< In radii of the subject.
  static constexpr double kMargin = 1.1;

  // As in RenderOptions.
  PictureSize size{1, 1};
  double azimuth = 0;
  double elevation = 0;
  double zoom = 1;
  Color background{};

  /// Throws InputError.
  static Camera of(const RenderOptions& options) {
    requireModerate("azimuth", options.azimuth);
    requireModerate("elevation", options.elevation);
    requirePositive("zoom", options.zoom);
    return {pictureSizeOf(options.size), options.azimuth, options.elevation, options.zoom,
            options.background};
  }

  /// Turns +z to the camera's side of the subject, on the horizon.
  [[nodiscard]] Eigen::Matrix3d heading() const {
    return Eigen::AngleAxisd(radians(azimuth), Vector::UnitY()).toRotationMatrix();
  }

  /// Returns a matrix whose columns point right, up and back from the subject to the camera.
  [[nodiscard]] Eigen::Matrix3d orientation() const {
    return heading() * Eigen::AngleAxisd(radians(-elevation), Vector::UnitX());
  }

  /// The side of a pixel, at a distance of 1 from the camera.
  [[nodiscard]] double pixelSide() const {
    return 2 * kMargin / std::sqrt(kDistance * kDistance - 1) / zoom / size.minCoeff();
  }
};

/// An ink's opacity is that of a layer this thick, in longest sides of the bounds.
constexpr double kOpacityDepth = 0.01;

}  // namespace marble3d
