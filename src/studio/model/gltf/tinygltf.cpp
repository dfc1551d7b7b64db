#define TINYGLTF_IMPLEMENTATION
#include "studio/model/gltf/tinygltf.h"
