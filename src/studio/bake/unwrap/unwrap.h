#pragma once

#include <marble3d/picture.h>

#include "core/base/job.h"
#include "studio/model/model.h"

namespace marble3d {

struct UnwrapReport {
  std::size_t charts;
  double usedShare;  ///< The fraction of the texture that the charts cover.
  int gutter;        ///< The least gap between two charts, in texels.
  double aspect;     ///< A texture's width over its height that the longest chart would just fit.
};

/// Gives the parts new UVs in one texture, with even density and no overlap. The triangles stay as
/// they are, but vertices are doubled at seams. Throws InputError, which starts with `name`, if the
/// texture is too small.
UnwrapReport unwrap(std::span<Part* const> parts, const PictureSize& size, const std::string& name,
                    const Job& job);

}  // namespace marble3d
