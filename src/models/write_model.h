#pragma once

#include "mesh/material.h"
#include "mesh/model.h"
#include "system/output_files.h"

namespace marble3d {

/// Whether this file will be the glTF that the model was read from, with all else that is in that.
bool keepsGltf(const Model& model, const std::filesystem::path& file);

/// Drops what only its own glTF could hold, and says what that was.
void dropRest(Model& model, const Job& job);

/// The file's extension picks the format. The marble parts have UVs for the textures, or else
/// colours.
void writeModel(OutputFile& file, OutputFiles& files, Model model, const Material& marble,
                const Job& job);

/// A mesh with colours, as a .vtp, .ply or .glb. Only the last holds the material.
void writeMesh(OutputFile& file, OutputFiles& files, Mesh mesh, const Material& material);

}  // namespace marble3d
