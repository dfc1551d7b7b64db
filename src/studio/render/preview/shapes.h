// What can be carved from a block without a mesh of the user's. All are in the scene's coordinates.
#pragma once

#include "studio/model/mesh.h"

namespace marble3d {

/// The bounds, with their edges slightly rounded to catch the light.
Mesh cubeShape(const Bounds& bounds);

/// The largest ball in the bounds.
Mesh sphereShape(const Bounds& bounds);

/// The middle of the bounds across z.
Mesh slabShape(const Bounds& bounds);

/// The cube without the eighth of it that is on the side of `towards`.
Mesh cutawayShape(const Bounds& bounds, const Vector& towards);

}  // namespace marble3d
