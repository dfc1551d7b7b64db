#pragma once

#include "core/scene/keys.h"

namespace marble3d {

/// Reads a direction, of which only the part across an axis counts, and gives that part as a unit
/// vector. `axis` is what the key `axisKey` came to. Left out, it is perpendicular(axis).
Vector readAcross(Keys& keys, std::string_view name, std::string_view axisKey, const Vector& axis);

}  // namespace marble3d
