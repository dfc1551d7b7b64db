#pragma once

#include <functional>

#include "core/scene/scene_data.h"

namespace marble3d {

/// The fluid's velocity at a point of the scene. docs/paraview.md gives the units.
using VelocityField = std::function<Vector(const Vector&)>;

/// With the tool halfway along its path, and without its periodic copies. Empty if it does not
/// move.
VelocityField velocityFieldOf(const steps::Tool& tool, const Units& units);

/// The field of one of a scene's tools, counted from 1: first the straight strokes, lines and
/// circles, and then the combs, rakes, stirs and vortices. Throws InputError.
VelocityField velocityFieldOf(const Scene& scene, int tool);

}  // namespace marble3d
