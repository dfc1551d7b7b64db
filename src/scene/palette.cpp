#include "scene/palette.h"

#include <algorithm>
#include <sstream>

#include "base/color.h"
#include "base/fail.h"
#include "base/input_file.h"
#include "base/limits.h"
#include "base/text.h"
#include "scene/built_in.h"

namespace marble3d {
namespace {

/// "red green blue", and then perhaps a name.
std::optional<Color> parseGimpEntry(std::string_view line) {
  std::istringstream words{std::string(line)};
  std::array<std::string, 3> channels;
  words >> channels[0] >> channels[1] >> channels[2];
  return parseColor(fmt::format("rgb({},{},{})", channels[0], channels[1], channels[2]));
}

std::optional<Color> parseHexEntry(std::string_view line) {
  const std::string word = lowercase(line.substr(0, line.find_first_of(" \t,;")));
  return parseColor(word.starts_with('#') ? word
                                          : "#" + word.substr(word.starts_with("0x") ? 2 : 0));
}

bool isRemark(std::string_view line) {
  const std::string lower = lowercase(line);
  return std::ranges::any_of(
      std::array{"#", ";", "//", "gimp palette", "name:", "columns:", "channels:"},
      [&](const char* start) { return lower.starts_with(start); });
}

}  // namespace

std::vector<Color> parsePalette(std::string_view text, const std::string& name) {
  std::vector<Color> colors;
  bool isGimp = false;
  int number = 0;
  for (const std::string_view untrimmed : split(text, '\n')) {
    ++number;
    const std::string_view line = trim(untrimmed);
    isGimp = isGimp || (colors.empty() && lowercase(line).starts_with("gimp palette"));
    // Without its header, a GIMP entry such as "120 200 100" would pass for three hex digits.
    std::optional<Color> color = parseGimpEntry(line);
    if (!color && !isGimp) color = parseHexEntry(line);
    const bool mistypedHex = !isGimp && line.size() == 7 && line[0] == '#' && line[1] != ' ';
    if (color) {
      colors.push_back(*color);
    } else if (!line.empty() && (!isRemark(line) || mistypedHex)) {
      refuse("{}:{}:1: {} is not a colour; write {}", name, number, excerpt(line),
             isGimp ? "red, green and blue from 0 to 255" : "six hex digits");
    }
    if (colors.size() > limits::kInks) {
      refuse("{}:{}:1: more than the limit of {} colours", name, number, limits::kInks);
    }
  }
  if (colors.empty()) refuse("{}: the palette has no colours", name);
  return colors;
}

std::vector<Color> loadPalette(const std::filesystem::path& fileOrName) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(fileOrName, ignored) && !fileOrName.has_extension()) {
    const std::string name = fileOrName.filename().string();
    if (const auto builtIn = findBuiltIn(builtInPalettes(), name)) {
      return parsePalette(builtIn->text, name);
    }
    refuse("there is no palette file or built-in palette {}; {}", excerpt(name),
           suggestion(name, namesOf(builtInPalettes())));
  }
  return parsePalette(readText(fileOrName, limits::kPaletteBytes), fileOrName.string());
}

}  // namespace marble3d
