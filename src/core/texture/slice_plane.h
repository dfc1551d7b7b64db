// Where in the scene a slice lies.
#pragma once

#include <marble3d/slice.h>

#include "core/sampling/grid.h"

namespace marble3d {

/// The rectangle that a picture shows.
struct SlicePlane {
  Vector corner;  ///< At the bottom left.
  Vector right;   ///< The whole width.
  Vector up;      ///< The whole height.
  bool slanting = false;
  bool isClipped = false;  ///< If so, it is clear outside the bounds.
  /// For a window: the top left corner of the slice that it is a window on.
  std::optional<Vector> anchor{};

  /// The rectangle around a plane's cut through a box. It faces as SliceOptions says. A slanting
  /// plane must cut the bounds.
  static SlicePlane through(const Bounds& bounds, const Vector& point, const Vector& normal,
                            const std::optional<Vector>& top = std::nullopt);

  /// The one that the options ask for. A scene goes on beyond its bounds, but voxels do not. Throws
  /// InputError.
  static SlicePlane of(const SliceOptions& options, const Bounds& bounds, bool isEndless);

  [[nodiscard]] PictureSize sizeFor(const PictureSides& sides) const;

  /// Cell (0, 0) is the top left pixel.
  [[nodiscard]] Grid pixels(const PictureSize& size) const;
};

/// Throws InputError unless the options that place the plane are sound.
void checkPlane(const SliceOptions& options);

}  // namespace marble3d
