#pragma once

#include <marble3d/picture.h>

#include <string_view>

namespace marble3d {

/// Centres a label in the bottom rows of a picture, in a colour that shows on the background. It
/// has the digits and the letters of "seed"; any other character is a space.
void drawLabel(Picture& picture, std::string_view label, Color background);

/// How many rows to add under a picture of this size, for a label to lie clear of it.
int rowsOfLabel(const PictureSize& size);

}  // namespace marble3d
