#pragma once

#include <memory>

#include "core/texture/stored_volume.h"

namespace marble3d {

/// Reads the header of a .vti or .pvti. Its colours may be bytes of RGB or RGBA, at points or in
/// cells.
/// vtk/images/ defines this, or vtk/absent/ in a build without VTK.
std::unique_ptr<const StoredVolume> openVolume(const std::filesystem::path& file);

}  // namespace marble3d
