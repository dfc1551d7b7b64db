// From the faces in a file to a mesh.
#pragma once

#include "studio/model/mesh.h"

namespace marble3d {

struct Corner {
  Vector position;
  Vector normal = Vector::Zero();  ///< Zero, or not finite, if the file has none.
  Uv uv = Uv::Constant(NAN);       ///< Not finite if it has none.
};

bool hasUvs(std::span<const Corner> polygon);

/// Adds two triangles fewer than the polygon has corners, each with vertices of its own. It may be
/// concave. All the polygons of one mesh must have UVs, or none.
void addPolygon(Mesh& soup, std::span<const Corner> polygon);

/// Gives normals to the vertices that lack them, smooth except at creases, and then joins the
/// vertices that are alike in everything.
void finishSoup(Mesh& soup);

}  // namespace marble3d
