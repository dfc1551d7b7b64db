// Documents that wire a slice's maps into a finished material.
#pragma once

#include "io/images/surface_files.h"

namespace marble3d {

struct SlabMaterial {
  std::filesystem::path albedo;  ///< The maps are beside it.
  bool isOpaque = true;
  /// From the lowest relief to the highest, as a fraction of the slab's width.
  double reliefRange = 0;
};

/// The text of a .tres. It uses the ORM map.
std::string godotMaterial(const SlabMaterial& slab);

/// The text of a .mtlx, with a Standard Surface.
std::string materialxDocument(const SlabMaterial& slab);

}  // namespace marble3d
