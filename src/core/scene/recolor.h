#pragma once

#include <marble3d/types.h>

#include <vector>

namespace marble3d {

/// Spreads the inks that are `seen` over the palette in order of lightness, so that dark veins stay
/// dark. The others take the colour of nearest lightness. Names and opacities are kept.
void recolor(std::vector<Ink>& inks, const std::vector<bool>& seen, std::vector<Color> palette);

}  // namespace marble3d
