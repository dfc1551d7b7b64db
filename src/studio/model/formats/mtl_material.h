// The marble as a material of an OBJ's .mtl file, with its textures.
#pragma once

#include "io/files/file_plan.h"
#include "studio/model/material.h"

namespace marble3d {

/// The endings of the file names of the .mtl and its textures.
std::vector<std::string> mtlEndings(const MapList& maps);

/// Writes the planned textures, and gives the lines that follow `newmtl`.
std::string writeMarbleMaterial(const Material& marble, FilePlan& files);

/// For a note: what the .mtl cannot hold. Empty if it holds everything.
std::string describeMtlLimits(const MapList& maps, const FilePlan& files);

}  // namespace marble3d
