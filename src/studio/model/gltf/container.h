// A .glb: JSON, and one binary chunk.
#pragma once

#include "core/base/binary.h"

namespace marble3d::gltf {

struct Chunks {
  std::string_view json;
  std::string_view binary{};
};

/// The bytes of a .gltf are all JSON. Throws InputError.
Chunks chunksOf(std::string_view bytes, const std::string& name);

/// All that comes before a binary chunk of `binaryBytes` bytes, which must be a multiple of four.
/// Throws InputError.
Binary glbStart(std::string_view json, std::size_t binaryBytes, const std::string& name);

}  // namespace marble3d::gltf
