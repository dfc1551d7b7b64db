#pragma once

#include "base/job.h"
#include "base/picture.h"
#include "vtk/image.h"

namespace marble3d {

/// The rectangle around a plane's cut through a box.
struct SlicePlane {
  Vector corner;  ///< At the bottom left.
  Vector right;   ///< The whole width.
  Vector up;      ///< The whole height.
  bool slanting = false;

  /// Across z, x is to the right and y up; across x, y and z; across y, x and z. A slanting plane
  /// is seen from the side of its normal, with y as nearly up as can be.
  static SlicePlane through(const Bounds& bounds, const Vector& point, const Vector& normal);

  /// Square pixels, so many along the longer side.
  [[nodiscard]] PictureSize sizeFor(int longerSide) const;
};

/// Where a slanting plane leaves the bounds, it is clear.
Picture slice(const Marble& marble, const SlicePlane& plane, const PictureSize& size,
              const Job& job = {});
Picture slice(const Voxels& voxels, const SlicePlane& plane, const PictureSize& size,
              const Job& job = {});

}  // namespace marble3d
