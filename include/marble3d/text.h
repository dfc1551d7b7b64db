// Parses and formats numbers, colours, paths and keywords, by the same rules as scene files.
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

/// Reads "#rgb", "#rgba", "#rrggbb", "#rrggbbaa", "rgb(r, g, b)" or a CSS name, in any letter case.
std::optional<Color> parseColor(std::string_view text);

/// "#rrggbb", or "#rrggbbaa" if the colour is not opaque.
std::string toHex(Color color);

/// All text in this library is UTF-8. On Windows, a path's own string() and its constructor use the
/// system's code page instead, and lose characters outside that code page. These two conversions
/// are lossless.
std::string utf8Of(const std::filesystem::path& path);
std::filesystem::path pathFromUtf8(std::string_view text);

/// A step's name, a key or a keyword as the catalog spells it: "Halo-Width" gives "halo_width", and
/// "centre" gives "center".
std::string plainSpelling(std::string_view word);

/// Returns the index of `word` in `choices`, ignoring letter case. If there is no match, throws an
/// InputError that gives `complaint`, the word, and either the nearest choice or all the choices.
std::size_t choose(std::string_view word, const std::vector<std::string>& choices,
                   std::string_view complaint);

}  // namespace marble3d
