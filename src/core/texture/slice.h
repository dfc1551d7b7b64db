#pragma once

#include <marble3d/picture.h>

#include <marble3d/slice.h>

#include "core/base/job.h"
#include "core/sampling/surface_maps.h"
#include "core/texture/color_source.h"

namespace marble3d {

/// The rectangle around a plane's cut through a box.
struct SlicePlane {
  Vector corner;  ///< At the bottom left.
  Vector right;   ///< The whole width.
  Vector up;      ///< The whole height.
  bool slanting = false;

  /// It faces as SliceOptions says. A slanting plane must cut the bounds.
  static SlicePlane through(const Bounds& bounds, const Vector& point, const Vector& normal,
                            const std::optional<Vector>& top = std::nullopt);

  [[nodiscard]] PictureSize sizeFor(const PictureSides& sides) const;
};

/// Where a slanting plane leaves the bounds, it is clear.
Picture drawSlice(const ColorSource& source, const SlicePlane& plane, const PictureSize& size,
                  const Job& job = {});

/// A slice as a whole material.
struct Slab {
  Picture colors;
  SurfaceMaps maps;
  double width;  ///< In the scene's units.
};

Slab cutSlab(const SolidTexture& texture, const SliceOptions& options, const Job& job);

}  // namespace marble3d
