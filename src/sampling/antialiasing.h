#pragma once

#include "sampling/bricks.h"

namespace marble3d {

/// Samples every cell's centre, and then more points in the cells that differ sharply from their
/// neighbours.
void sampleAdaptively(const GridSampling& sampling, const Region& region, std::span<Color> colors);

/// In cells, from one to its neighbour along each axis; zero where there is none.
using NeighborStrides = std::array<std::ptrdiff_t, 3>;

/// Gives each cell of a row a mark that is zero unless it is on an edge. Its neighbours on both
/// sides must be there to read.
void markEdges(std::span<const Color> row, const NeighborStrides& strides, std::uint32_t* marks);

/// Few pixels are on edges, so they can afford sixteen points, each in a row and column of its own.
/// These are their offsets from the centre, in pixels and in quads.
std::vector<Vector> finePixelSamples();
constexpr double kFinePixelQuadSide = 0.25;

}  // namespace marble3d
