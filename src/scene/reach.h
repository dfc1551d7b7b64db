#pragma once

#include <functional>

#include "scene/keys.h"

namespace marble3d {

constexpr Key kReachKey{"reach", Key::kRequired,
                        "The paper's L, over which the drag falls by e. A length, or {speed, size, "
                        "viscosity} for speed · size² / viscosity."};

Draw drawReach(Keys& keys);
inline double readReach(Keys& keys) { return drawReach(keys).value; }

/// Refuses a reach that brings too many periodic copies into play, with the greatest that does not.
void requireFewCopies(const Keys& keys, double reach, const std::function<bool(double)>& fits);

}  // namespace marble3d
