#pragma once

#include "io/files/file_plan.h"
#include "studio/model/material.h"
#include "studio/model/model.h"

namespace marble3d::gltf {

/// A node for each name among the parts.
void write(const Model& model, const Material& marble, FilePlan& files);

/// The glTF that the model was read from, with its marble parts in marble. Says what it could not
/// keep.
void rewrite(const Model& model, const Material& marble, FilePlan& files, const Job& job);

}  // namespace marble3d::gltf
