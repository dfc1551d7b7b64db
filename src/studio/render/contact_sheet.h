#pragma once

#include <functional>
#include <string>
#include <vector>

#include "studio/render/preview/camera.h"

namespace marble3d {

/// A grid of pictures with a label under each, which fills the camera's width. `render` is given
/// the index of a label and the camera for its cell.
Picture contactSheet(const std::vector<std::string>& labels, const Camera& camera,
                     const std::function<Picture(std::size_t, const Camera&)>& render);

}  // namespace marble3d
