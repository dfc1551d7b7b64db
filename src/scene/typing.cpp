#include "scene/typing.h"

#include <array>

#include "base/color.h"
#include "base/text.h"

namespace marble3d {

std::string withPlainSpaces(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\u00A0";
  std::string plain;
  plain.reserve(text.size());
  bool inIndentation = true;
  for (std::size_t i = 0; i < text.size(); ++i) {
    char letter = text[i];
    if (text.substr(i).starts_with(kNoBreakSpace)) {
      letter = ' ';
      ++i;
    }
    if (letter == '\t' && inIndentation) {
      plain += "    ";
    } else {
      plain += letter;
      inIndentation = letter == '\n' || (inIndentation && letter == ' ');
    }
  }
  return plain;
}

std::string_view withoutCurlyQuotes(std::string_view value) {
  constexpr std::size_t kBytes = 3;
  constexpr std::array<std::string_view, 6> kQuotes{"“", "”", "‘", "’", "„", "‚"};
  bool opens = false;
  bool closes = false;
  for (const std::string_view quote : kQuotes) {
    opens = opens || value.starts_with(quote);
    closes = closes || value.ends_with(quote);
  }
  const bool quoted = opens && closes && value.size() >= 2 * kBytes;
  return quoted ? value.substr(kBytes, value.size() - 2 * kBytes) : value;
}

std::optional<std::string_view> findUnquotedColor(std::string_view line) {
  const std::size_t space = line.find(" #");
  if (space == std::string_view::npos) return std::nullopt;
  const std::string_view before = trim(line.substr(0, space));
  const std::string_view comment = line.substr(space + 1);
  const std::string_view word = comment.substr(0, comment.find_first_of(" ,]}"));
  const bool valueIsDue = !before.empty() && before.find_last_of(":,[-") == before.size() - 1;
  return valueIsDue && parseColor(word) ? std::optional(word) : std::nullopt;
}

}  // namespace marble3d
