#pragma once

#include "core/texture/color_source.h"
#include "studio/render/preview/camera.h"
#include "studio/render/preview/ray_mesh.h"

namespace marble3d {

/// A polished mesh on a plain floor, with `samples` rays along each side of a pixel, or 0 for
/// the usual number.
void renderSurface(const ColorSource& source, const RayMesh& mesh, const Camera& camera,
                   int samples, EncodedCells pixels, const Job& job);

}  // namespace marble3d
