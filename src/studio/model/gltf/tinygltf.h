// tinygltf, in a namespace of our own. Debian's Draco exports another version of it, whose
// functions the dynamic linker would otherwise mix with these.
#pragma once

#define TINYGLTF_NO_INCLUDE_JSON
#define TINYGLTF_NO_STB_IMAGE
#define TINYGLTF_NO_STB_IMAGE_WRITE
#include <nlohmann/json.hpp>

#define tinygltf marble3d_tinygltf
#include <tiny_gltf.h>
#undef tinygltf

namespace marble3d {
namespace tinygltf = marble3d_tinygltf;
}
