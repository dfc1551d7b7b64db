#pragma once

#include "bake/uv_layout.h"

namespace marble3d {

/// Gives every texel that no island owns the mean colour of the smallest mipmap texel around it
/// that has any. Every mipmap level then has the islands' own colours, and no seam shows from far
/// away.
void fillGutters(Picture& texture, const UvLayout& layout);

}  // namespace marble3d
