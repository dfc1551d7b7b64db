#pragma once

#include <marble3d/picture.h>

#include <functional>

#include "base/job.h"

namespace marble3d {

/// Writes a .png. A name that will not do is found before the picture is drawn.
void writePicture(const std::filesystem::path& file, const Job& job,
                  const std::function<Picture()>& draw);

}  // namespace marble3d
