#pragma once

#include "studio/model/mesh.h"

namespace marble3d {

/// Gives each wholly clear vertex the colour of the painted ones that share a triangle with it,
/// since renderers blend vertex colours whatever their alpha.
void bleedColors(Mesh& mesh);

}  // namespace marble3d
