#pragma once

#include <marble3d/document.h>

namespace marble3d {

/// The path of each `file` key of a picture, as paint or as a mask, even in a scene with errors.
std::vector<ScenePath> picturePathsOf(const Document& document);

}  // namespace marble3d
