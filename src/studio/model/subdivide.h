// Splitting edges. Both triangles at an edge are split with it, so no cracks open.
#pragma once

#include <functional>
#include <span>

#include "core/base/job.h"
#include "studio/model/model.h"

namespace marble3d {

/// The edges of a mesh, each once.
struct Edges {
  std::vector<std::array<std::uint32_t, 2>> ends;
  std::vector<std::array<std::uint32_t, 3>> ofTriangles;  ///< Edge n leads from corner n.

  explicit Edges(const Mesh& mesh);
};

/// Halves each edge whose score is at least `least`, which adds one triangle for each that had it.
/// The new vertices come after the old.
void splitEdges(Mesh& mesh, const Edges& edges, std::span<const double> scores, double least);

/// Two triangles that lie flat together, and the other way to cut their quadrilateral in two.
struct Flip {
  std::uint32_t edge;
  std::array<std::uint32_t, 2> triangles;
  std::array<std::uint32_t, 2> otherEnds;
};

/// The edges that can be flipped without changing the surface or its UVs.
std::vector<Flip> possibleFlips(const Mesh& mesh, const Edges& edges);

void flip(Mesh& mesh, const Flip& flip);

/// Takes some triangles of a part, by their indices, and leaves those that are too coarse.
using KeepCoarse = std::function<void(Part& part, std::vector<std::uint32_t>& triangles)>;

/// Splits coarse triangles until no edge of them is longer than this. Seams, and the borders
/// between the parts, are split alike on both sides. Throws InputError past the limit on triangles.
void subdivide(std::span<Part* const> parts, double longestEdge, const KeepCoarse& keepCoarse,
               const Job& job);

}  // namespace marble3d
