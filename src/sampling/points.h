// Sampling at any points, in the scene's coordinates. Each function runs in parallel, and is
// fastest when points that are near in the list are near in space.
#pragma once

#include <span>
#include <vector>

#include "sampling/compiled_scene.h"

namespace marble3d {

std::vector<Sample> traceBackward(const CompiledScene& compiled, std::span<const Vector> points,
                                  Paint paint = Paint::all);

/// Carries points through the steps from `firstStep` on.
std::vector<Vector> advect(const CompiledScene& compiled, std::span<const Vector> points,
                           std::size_t firstStep = 0);

struct Shading {
  /// If positive, the points come in quads (see simd::Batch) of about this side.
  double quadSide = 0;
  /// What to mix in place of the inks' colours, such as their roughness.
  std::span<const LinearColor> inks{};
};

std::vector<LinearColor> shade(const CompiledScene& compiled, std::span<const Vector> points,
                               const Shading& shading = {});

}  // namespace marble3d
