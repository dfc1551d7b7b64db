#pragma once

#include "mesh/material.h"
#include "mesh/mesh.h"
#include "system/output_files.h"

namespace marble3d {

/// The file's extension picks .vtp, .ply or .glb. Only the last holds the material.
void writeMesh(OutputFile& file, const Mesh& mesh, const Material& material);

void writeGlb(OutputFile& file, const Mesh& mesh, const Material& material);

}  // namespace marble3d
