#pragma once

#include "studio/model/gltf/gltf_file.h"

namespace marble3d::gltf {

/// Decodes what meshopt and Draco hold, and takes their extensions off the views and primitives.
void decompress(File& file);

}  // namespace marble3d::gltf
