// Sampling the marble over a mesh.
#pragma once

#include "bake/uv_layout.h"
#include "base/job.h"
#include "mesh/material.h"
#include "sampling/compiled_scene.h"

namespace marble3d {

/// The layout's mesh is in the scene's coordinates. There is a map of finishes if the inks' differ,
/// and of relief if they have any.
Material bakeTextures(const CompiledScene& compiled, const UvLayout& layout, const Job& job);

}  // namespace marble3d
