#pragma once

#include "studio/model/model.h"

namespace marble3d {

/// Reads any of the formats, with the placement's `up` and `units`. Throws InputError.
Model readModel(const std::filesystem::path& file, const Placement& placement,
                std::optional<int> uvSet = {});

}  // namespace marble3d
