// Making a surface into the boundary of a solid, as a printer needs it.
#pragma once

#include "core/base/job.h"
#include "studio/model/adjacency.h"
#include "studio/model/model.h"

namespace marble3d {

/// Moves both sides of each seam to one place, and drops the triangles that then have collapsed.
void closeSeams(Model& model);

/// Closes seams, winds every shell one way, caps its holes, and drops it if it is a sheet. Says
/// what that changed. Throws InputError if nothing has a volume.
void closeShells(Model& model, const Job& job);

/// The triangles of a closed mesh, on numbers for its corners such that each edge has two of them.
/// Shells that touch get vertices of their own. A number is that of a vertex in the place.
struct ManifoldMesh {
  std::vector<Triangle> triangles;
  std::vector<std::uint32_t> vertices;
  std::size_t faultyEdges = 0;  ///< Edges that still lack exactly one triangle on each side.

  explicit ManifoldMesh(const Mesh& mesh);

 private:
  void numberCorners(const Adjacency& adjacency);
  bool partDoubleEdges(Adjacency& adjacency);
};

}  // namespace marble3d
