#pragma once

#include <marble3d/types.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

/// Reads decoded text: a GIMP palette, or hex colours one to a line. `name` is for messages.
std::vector<Color> parsePalette(std::string_view text, const std::string& name);

/// Reads a palette file or, if there is no such file, the built-in palette of that name.
std::vector<Color> loadPalette(const std::filesystem::path& fileOrName);

}  // namespace marble3d
