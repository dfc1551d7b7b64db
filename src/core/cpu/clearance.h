// Skipping the steps that paint only one part of a scene.
#pragma once

#include "core/steps/steps.h"

namespace marble3d::simd {

/// Whether clearanceOf() can ever rule this step out.
bool isLocal(const steps::Step& step);

/// A distance from a point within which a step does nothing, apart from what blur spills. It is
/// negative or zero if that is not known. Unlike a support, it allows for periodic copies.
double clearanceOf(const steps::Step& step, const Vector& point);

}  // namespace marble3d::simd
