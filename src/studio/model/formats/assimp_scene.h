#pragma once

#include <assimp/Importer.hpp>

#include "studio/model/model.h"

namespace marble3d {

/// What the transforms of a skin's bones lead to.
enum class SkinSpace : std::uint8_t { world, node };

/// A file as Assimp reads it. Every fault in it is an InputError.
class AssimpScene {
 public:
  AssimpScene(const std::filesystem::path& file, std::string_view bytes);

  /// With skins applied as the nodes stand. The root's transform is left out: Assimp puts axes and
  /// units there, each version in its own way.
  [[nodiscard]] Model toModel(int uvSet, SkinSpace skinSpace) const;

 private:
  std::filesystem::path file_;
  Assimp::Importer importer_;
  const aiScene* scene_;
};

}  // namespace marble3d
