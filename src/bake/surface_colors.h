// Sampling the marble over a mesh.
#pragma once

#include "bake/uv_layout.h"
#include "mesh/material.h"
#include "sampling/compiled_scene.h"

namespace marble3d {

/// The layout's mesh is in the scene's coordinates. There is a map of finishes if the inks' differ.
Material bakeTextures(const CompiledScene& compiled, const UvLayout& layout, const Job& job);

/// Colours each vertex with the marble around it, over about the length of an edge.
void bakeVertexColors(const CompiledScene& compiled, Mesh& mesh, const Eigen::Affine3d& toScene,
                      double edge, const Job& job);

}  // namespace marble3d
