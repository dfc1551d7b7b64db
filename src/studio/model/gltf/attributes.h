#pragma once

#include "studio/model/gltf/document.h"
#include "studio/model/model.h"

namespace marble3d::gltf {

/// Gives a primitive the part's vertices and triangles. Every attribute and morph target is copied,
/// or blended for a middle, from the vertices that it had in the file.
void rebuildVertices(Json& primitive, const Part& part, const File& file, Document& document);

}  // namespace marble3d::gltf
