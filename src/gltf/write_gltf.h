#pragma once

#include "mesh/material.h"
#include "mesh/model.h"
#include "system/output_files.h"

namespace marble3d::gltf {

/// A node for each name among the parts.
void write(OutputFile& file, OutputFiles& files, const Model& model, const Material& marble);

/// The glTF that the model was read from, with its marble parts in marble. Says what it could not
/// keep.
void rewrite(OutputFile& file, OutputFiles& files, const Model& model, const Material& marble,
             const Job& job);

}  // namespace marble3d::gltf
