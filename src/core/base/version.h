#pragma once

#include <string_view>

namespace marble3d {

constexpr std::string_view kVersion = MARBLE3D_VERSION;

}  // namespace marble3d
