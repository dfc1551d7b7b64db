#pragma once

#include <memory>

#include "core/texture/stored_volume.h"

namespace marble3d {

/// Reads a .vti without VTK, if marble3d wrote it. It gives null for a layout that only other
/// programs write, such as appended data.
std::unique_ptr<const StoredVolume> openOwnVti(const std::filesystem::path& file);

}  // namespace marble3d
