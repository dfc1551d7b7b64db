// Simple shapes with soft edges.
#pragma once

#include <vector>

#include "core/steps/common.h"

namespace marble3d::steps {

struct Ball {
  Vector center;
  double radius = 0;
  double fade = 0;  ///< The width of its edge, which is centred on the radius.
  Lattice copies;
};

/// The space that lies in all of some slabs: a box, an endless prism, or one side of a plane.
struct Block {
  /// Further than any point of a scene, for a slab that has one face.
  static constexpr double kEndless = 1e9;

  struct Slab {
    Vector normal;   ///< Unit.
    double low = 0;  ///< From the block's centre.
    double high = kEndless;
  };

  Vector center;
  std::vector<Slab> slabs;
  double fade = 0;
  Lattice copies{};
};

}  // namespace marble3d::steps
