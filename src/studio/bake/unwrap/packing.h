#pragma once

#include <marble3d/picture.h>

#include <optional>

#include "core/base/job.h"
#include "studio/bake/unwrap/chart.h"

namespace marble3d {

struct Packing {
  std::vector<Eigen::Affine2d> placements;  ///< From each chart to the texture, in texels.
  double texelsPerUnit = 0;
  int gutter = 0;  ///< The least gap between two charts, in texels.
};

/// Packs the charts at one scale, as large as it can. Nothing, if there are too many for the size.
std::optional<Packing> pack(const Surface& surface, std::span<const Chart> charts,
                            const PictureSize& size, const Job& job);

}  // namespace marble3d
