#pragma once

#include "studio/model/gltf/gltf_file.h"
#include "studio/model/model.h"

namespace marble3d::gltf {

/// In the file's own axes and units. The parts' UVs are those of uvsForMarble(). Throws InputError.
Model read(const std::filesystem::path& file, std::optional<int> uvSet);

/// The UV set and any transform of it, as a glTF textureInfo with no index. It is that of the
/// material's base colour, unless another set is asked for.
Json uvsForMarble(const Json& material, std::optional<int> uvSet);

/// Where these vertices are in a map, after any transform. Empty if they have no such UVs.
std::vector<Uv> uvsOf(const File& file, const tinygltf::Primitive& primitive,
                      const Json& textureInfo, std::span<const std::uint32_t> rows);

/// The UV set of a textureInfo.
int uvSetOf(const Json& textureInfo);

/// What a material of the file is called: its name, or else its number.
std::string nameOfMaterial(const Json& material, std::size_t index);

/// The textureInfos of a material, in its extensions too.
std::vector<Json*> mapsOf(Json& material);

}  // namespace marble3d::gltf
