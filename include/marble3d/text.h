// Values as people type them, read as a scene reads them.
#pragma once

#include <marble3d/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

/// Reads the whole text as a number, whatever the locale. The result may be NaN or infinite.
std::optional<double> parseNumber(std::string_view text);

/// Reads "#rgb", "#rrggbb", either with alpha, "rgb(r, g, b)" or a CSS name, in any letter case.
std::optional<Color> parseColor(std::string_view text);

/// "#rrggbb", or "#rrggbbaa" if the colour is not opaque.
std::string toHex(Color color);

/// All text in this library is UTF-8. On Windows, a path's own string() and its constructor use the
/// system's code page instead, and lose other letters. These two conversions lose nothing.
std::string utf8Of(const std::filesystem::path& path);
std::filesystem::path pathFromUtf8(std::string_view text);

/// Finds a word among the choices, in any letter case. If it is not there, throws an InputError
/// that gives the complaint, the word, and the nearest choice or all of them.
std::size_t choose(std::string_view word, const std::vector<std::string>& choices,
                   std::string_view complaint);

}  // namespace marble3d
