#pragma once

#include <optional>

#include "studio/bake/unwrap/chart.h"

namespace marble3d {

/// Two triangles of a chart that lie over each other, as the turns of a screw do, or that are far
/// apart on the surface but within a texel or two in the chart, as at a step. `texel` is a length
/// on the surface.
std::optional<std::array<std::uint32_t, 2>> findOverlap(const Surface& surface, const Chart& chart,
                                                        double texel);

}  // namespace marble3d
