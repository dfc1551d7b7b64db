#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "io/volumes/export.h"

namespace marble3d {

/// What a program needs to know to use the voxels: the JSON that goes beside a raw file or an
/// atlas. `layout` holds the keys that are the format's own.
std::string describeAsJson(const Export& work, const nlohmann::ordered_json& layout);

}  // namespace marble3d
