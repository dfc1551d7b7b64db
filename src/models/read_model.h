#pragma once

#include <filesystem>

#include "mesh/mesh.h"

namespace marble3d {

/// Reads OBJ, PLY, STL, glTF or GLB as one mesh with normals, with every node in its place. It has
/// UVs only if all its parts do. Throws InputError.
Mesh readMesh(const std::filesystem::path& file);

}  // namespace marble3d
