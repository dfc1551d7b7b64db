// Sampling at any points, in the scene's coordinates. Each function runs in parallel, and is
// fastest when points that are near in the list are near in space.
#pragma once

#include <span>
#include <vector>

#include "core/sampling/compiled_scene.h"

namespace marble3d {

std::vector<Sample> traceBackward(const CompiledScene& compiled, std::span<const Vector> points,
                                  Paint paint = Paint::all);

/// Carries points through the steps from `firstStep` on.
std::vector<Vector> advect(const CompiledScene& compiled, std::span<const Vector> points,
                           std::size_t firstStep = 0);

/// If `quadSide` is positive, the points come in quads (see Batch) of about that side.
std::vector<LinearColor> shade(const CompiledScene& compiled, std::span<const Vector> points,
                               double quadSide = 0);

/// Any finite point in the steps' units, as a batch can hold it.
inline Vector toBatch(const Units& units, const Vector& point) {
  // Far enough to be out of every step's reach, and near enough for float to square it.
  constexpr double kFarAway = 1e9;
  return units.toSteps(point).cwiseMax(-kFarAway).cwiseMin(kFarAway);
}

}  // namespace marble3d
