// Reducing the marble to the few filaments of a printer.
#pragma once

#include "studio/bake/baking.h"
#include "studio/bake/vertex_colors.h"

namespace marble3d {

/// Chooses the colours that stand best for the whole surface, with the commonest first. Splits the
/// triangles down to edges of this length, and gives each triangle one of those colours.
std::vector<Color> bakeFilaments(Baking& work, double edge, Splitting splitting);

}  // namespace marble3d
