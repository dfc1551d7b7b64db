// Reducing a picture to a few colours.
#pragma once

#include <marble3d/types.h>

#include <span>
#include <vector>

namespace marble3d {

/// At most so many opaque colours that stand best for the pixels, by k-means in Oklab. The
/// commonest comes first. Pixels that are more than half clear do not count.
std::vector<Color> mainColors(std::span<const Color> pixels, std::size_t count);

inline bool isMostlyClear(Color color) { return color.alpha < 128; }

/// For each pixel, the index of the colour that looks most like it.
std::vector<int> nearestColors(std::span<const Color> pixels, std::span<const Color> colors);

}  // namespace marble3d
