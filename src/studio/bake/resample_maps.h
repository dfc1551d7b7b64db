#pragma once

#include "core/base/job.h"
#include "studio/bake/uv_layout.h"
#include "studio/model/material.h"
#include "studio/model/model.h"

namespace marble3d {

/// Draws the normal and occlusion maps of a glTF's marble parts again, in their new UVs. The layout
/// is of those parts. Each is marked with the maps that it got, and gets tangents for the normals.
void resampleOwnMaps(Model& model, const UvLayout& layout, Material& marble, const Job& job);

}  // namespace marble3d
