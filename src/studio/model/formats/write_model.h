#pragma once

#include "io/files/file_plan.h"
#include "studio/model/material.h"
#include "studio/model/model.h"

namespace marble3d {

/// Whether this file will be the glTF that the model was read from, with all else that is in that.
bool keepsGltf(const Model& model, const std::filesystem::path& file);

/// Drops what only its own glTF could hold, and says what that was.
void dropRest(Model& model, const Job& job);

/// Plans the output, and the side files that it has with these maps.
void reserveModel(const MapList& maps, FilePlan& files);

/// Writes the planned output, whose extension picks the format. The marble parts have UVs for the
/// textures, or else colours.
void writeModel(Model model, const Material& marble, FilePlan& files, const Job& job);

/// A mesh with colours, as a planned .vtp, .ply or .glb. Only the last holds the material.
void writeMesh(Mesh mesh, const Material& material, FilePlan& files);

}  // namespace marble3d
