#pragma once

#include <marble3d/types.h>

namespace marble3d {

/// How the block of marble lies about a mesh that is carved from it.
struct Placement {
  Vector move{0, 0, 0};  ///< In the scene's units.
  Vector turn{0, 0, 0};  ///< In degrees about x, then y, then z.
  double scale = 1;      ///< 2 makes the pattern twice as large.
  /// Otherwise the mesh is first centred, and scaled evenly to fit the bounds.
  bool keepCoordinates = false;

  bool operator==(const Placement&) const = default;
};

}  // namespace marble3d
