#pragma once

#include <marble3d/picture.h>

#include <string_view>

namespace marble3d {

/// Centres a label in the bottom rows of a picture, in a colour that shows on the background. It
/// has the digits and the letters of "seed"; any other character is a space.
void drawLabel(Picture& picture, std::string_view label, Color background);

}  // namespace marble3d
