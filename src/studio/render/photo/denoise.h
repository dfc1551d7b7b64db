#pragma once

#include "core/base/job.h"
#include "studio/render/photo/film.h"

namespace marble3d {

/// The mean of a layer at each pixel, less its noise.
///
/// Around each place, the light is fitted to what has no noise: the position, the normal, and the
/// colours at and just under the surface. What is left over is kept where it is more than noise.
std::vector<Rgb> denoised(const Film& film, Layer layer, const Job& job);

}  // namespace marble3d
