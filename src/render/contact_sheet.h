#pragma once

#include <functional>
#include <string>
#include <vector>

#include "raytrace/camera.h"

namespace marble3d {

/// A grid of pictures with a label under each, which fills the shot's width. `render` is given the
/// index of a label and the shot for its cell.
Picture contactSheet(const std::vector<std::string>& labels, const Shot& shot,
                     const std::function<Picture(std::size_t, const Shot&)>& render);

}  // namespace marble3d
