#pragma once

#include "sampling/bricks.h"

namespace marble3d {

/// Samples every cell's centre, and then more points in the cells that differ sharply from their
/// neighbours.
void sampleAdaptively(const Sampling& job, const Region& region, std::span<Color> colors);

}  // namespace marble3d
