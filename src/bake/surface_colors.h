#pragma once

#include <marble3d/marble.h>

#include <optional>

#include "bake/uv_layout.h"

namespace marble3d {

/// What a model is painted with, beside any vertex colours.
struct Material {
  std::optional<Picture> colors;
  std::optional<Picture> finishes;  ///< Linear: roughness in green, metalness in blue.
  LinearColor finish;               ///< Where there is no map of it.
  bool translucent = false;
};

/// With no textures, and the finish of the scene's background.
Material plainMaterial(const Scene& scene);

/// The layout's mesh is in the scene's coordinates. There is a map of finishes if the inks' differ.
Material bakeTextures(const Marble& marble, const UvLayout& layout, const Job& job);

/// Colours each vertex with the marble around it, over about the length of an edge.
void bakeVertexColors(const Marble& marble, Mesh& mesh, const Eigen::Affine3d& toScene,
                      double edge);

}  // namespace marble3d
