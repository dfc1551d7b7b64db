#pragma once

#include <functional>

#include "core/scene/tiling.h"

namespace marble3d {

KeyInfo reachKey();

RandomValue drawReach(Keys& keys);
inline double readReach(Keys& keys) { return drawReach(keys).value; }

/// Whether something with this reach, which is felt out to `cutoff` reaches, has few enough copies.
bool hasFewCopies(const math::Lattice& copies, double cutoff, double reach);

/// Whether a tool's reach is within every period but one along its own `axis`, which is zero for a
/// point. Copies that are closer than that add up, and the fluid would outrun the tool.
bool staysApart(const Tiling& tiling, const Vector& axis, double reach);

/// A reach that `fits`, which must hold for all reaches up to some greatest.
double fitReach(const Keys& keys, const Tiling& tiling, const RandomValue& reach,
                const std::function<bool(double)>& fits);

}  // namespace marble3d
