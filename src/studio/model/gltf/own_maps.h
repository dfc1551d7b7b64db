// The normal and occlusion maps that a glTF came with, ready to be resampled into new UVs.
#pragma once

#include <marble3d/picture.h>

#include <map>

#include "studio/model/model.h"

namespace marble3d::gltf {

constexpr const char* kNormalMap = "normalTexture";
constexpr const char* kOcclusionMap = "occlusionTexture";

/// A map on a part.
struct OwnMap {
  const Picture* picture;
  std::array<int, 2> wraps;  ///< Along u and v, by their numbers in OpenGL.
  std::vector<Uv> uvs;       ///< For each vertex.

  /// Red, green and blue from 0 to 1, filtered between the four nearest texels.
  [[nodiscard]] Vector at(const Uv& uv) const;
};

/// A part as it is shaded: stretched by its node, but neither mirrored nor skinned.
struct ShadedPart {
  Mesh mesh;                      ///< It has no normals if the file has none.
  std::vector<Tangent> tangents;  ///< The file's own, for each vertex; or none.
  Eigen::Matrix3d toFile;
};

class RestPose;

class OwnMaps {
 public:
  explicit OwnMaps(const File& file);

  /// Nothing if the part's material has no map under this key, if its image cannot be decoded, or
  /// if the part has no UVs for it.
  std::optional<OwnMap> mapOf(const Part& part, const char* key);

  [[nodiscard]] ShadedPart shaded(const Part& part) const;

 private:
  const std::optional<Picture>& pictureOf(int image);

  const File* file_;
  std::shared_ptr<const RestPose> pose_;
  std::map<int, std::optional<Picture>> pictures_;
};

}  // namespace marble3d::gltf
