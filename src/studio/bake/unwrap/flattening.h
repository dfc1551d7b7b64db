#pragma once

#include "core/base/job.h"
#include "studio/bake/unwrap/chart.h"

namespace marble3d {

/// Projects each patch, and halves it until no chart overlaps itself or would pack badly. `texel`
/// is a length on the surface.
std::vector<Chart> flatten(const Surface& surface, std::vector<Patch> patches, double texel,
                           const Job& job);

}  // namespace marble3d
