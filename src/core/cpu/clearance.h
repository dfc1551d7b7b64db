// Skipping the steps that paint only one part of a scene.
#pragma once

#include "core/steps/steps.h"

namespace marble3d::simd {

/// Whether clearanceOf() can ever rule this step out.
bool isLocal(const steps::Step& step);

/// A distance from a point within which a step does nothing, apart from what blur spills. It is
/// negative or zero if that is not known. Unlike a support, it allows for periodic copies.
double clearanceOf(const steps::Step& step, const Vector& point);

/// The same for a vein whose wander has been undone.
double clearanceOfCurves(const steps::Vein& vein, const Vector& point);

/// The clearance from its centre that lets a box of points skip a step.
double roomFor(const Box& box, double quadSide);

}  // namespace marble3d::simd
