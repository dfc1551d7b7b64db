#pragma once

#include <marble3d/types.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/scene/scene_files.h"

namespace marble3d {

/// Reads the bytes of a palette file, whose content tells its format. `name` is for messages.
std::vector<Color> parsePalette(std::string_view bytes, const std::string& name);

/// Reads a palette file or, if there is no such file, the built-in palette of that name.
std::vector<Color> loadPalette(const std::filesystem::path& fileOrName,
                               const SceneFiles& files = SceneFiles());

}  // namespace marble3d
