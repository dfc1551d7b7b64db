#pragma once

#include "raytrace/camera.h"
#include "raytrace/ray_mesh.h"
#include "texture/color_source.h"

namespace marble3d {

/// A polished mesh on a plain floor, with `samples` rays along each side of a pixel, or 0 for
/// the usual number.
Picture renderSurface(const ColorSource& source, const RayMesh& mesh, const Camera& camera,
                      int samples, const Job& job);

}  // namespace marble3d
