// Splitting edges. Both triangles at an edge are split with it, so no cracks open.
#pragma once

#include <span>

#include "mesh/mesh.h"

namespace marble3d {

/// The edges of a mesh, each once.
struct Edges {
  std::vector<std::array<std::uint32_t, 2>> ends;
  std::vector<std::array<std::uint32_t, 3>> ofTriangles;  ///< Edge n leads from corner n.

  explicit Edges(const Mesh& mesh);
};

/// Halves each edge whose score is at least `least`, which adds one triangle for each that had it.
/// The new vertices come after the old, in the order of their edges.
void splitEdges(Mesh& mesh, const Edges& edges, std::span<const double> scores, double least);

/// Splits until no edge is longer than this. Throws InputError past the limit on triangles.
void subdivide(Mesh& mesh, double longestEdge);

}  // namespace marble3d
