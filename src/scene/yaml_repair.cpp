#include "scene/yaml_repair.h"

#include <array>

#include "base/color.h"
#include "base/text.h"

namespace marble3d {

namespace {

/// Follows YAML just far enough to tell comments from values.
class CommentFinder {
 public:
  /// Where the next line's comment starts, if it has one.
  std::optional<std::size_t> scan(std::string_view line) {
    if (depth_ == 0 && quote_ == 0) last_ = '\n';
    for (std::size_t n = 0; n < line.size(); ++n) {
      const char letter = line[n];
      const bool followsSpace = n == 0 || line[n - 1] == ' ' || line[n - 1] == '\t';
      if (quote_ != 0) {
        const bool escapes =
            letter == '\\' ? quote_ == '"' : line.substr(n, 2) == "''" && quote_ == '\'';
        if (escapes) ++n;
        if (!escapes && letter == quote_) quote_ = 0;
        continue;
      }
      if (letter == '#' && (followsSpace || (depth_ > 0 && isValueDue() && last_ != '-'))) return n;
      if ((letter == '"' || letter == '\'') && (isValueDue() || last_ == '\n')) quote_ = letter;
      if (letter == '[' || letter == '{') ++depth_;
      if ((letter == ']' || letter == '}') && depth_ > 0) --depth_;
      if (letter != ' ' && letter != '\t') last_ = letter;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool isValueDue() const {
    return std::string_view(":,[{-").find(last_) != std::string_view::npos;
  }
  [[nodiscard]] bool inBrackets() const { return depth_ > 0; }

 private:
  int depth_ = 0;
  char quote_ = 0;
  char last_ = '\n';  ///< Outside quotes and comments, and not a space.
};

}  // namespace

std::string withPlainSpaces(std::string_view text, int tabWidth) {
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
      plain.append(tabWidth, ' ');
    } else {
      plain += letter;
      inIndentation = letter == '\n' || (inIndentation && letter == ' ');
    }
  }
  return plain;
}

std::optional<int> findMixedIndentation(std::string_view text) {
  std::optional<int> firstTab;
  bool hasSpaces = false;
  for (int number = 1; const std::string_view line : split(text, '\n')) {
    const std::string_view indentation = line.substr(0, line.find_first_not_of(" \t"));
    if (!firstTab && indentation.find('\t') != std::string_view::npos) firstTab = number;
    hasSpaces = hasSpaces || indentation.find(' ') != std::string_view::npos;
    ++number;
  }
  return hasSpaces ? firstTab : std::nullopt;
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

std::vector<UnquotedColor> findUnquotedColors(std::string_view text) {
  std::vector<UnquotedColor> colors;
  CommentFinder finder;
  int number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    const std::optional<std::size_t> start = finder.scan(line);
    if (!start || !finder.isValueDue()) continue;
    const std::string_view comment = line.substr(*start);
    const std::string_view word = comment.substr(0, comment.find_first_of(" ,]}"));
    if (!parseColor(word)) continue;
    // After a value and its comma, a colour by itself is more likely a remark on that value.
    const std::string_view after = trim(comment.substr(word.size()));
    const bool endsAsValue = after.empty() ? trim(line) == word : after.find_first_of(",]}") == 0;
    colors.push_back({number, static_cast<int>(*start) + 1, std::string(word),
                      finder.inBrackets() && endsAsValue});
  }
  return colors;
}

}  // namespace marble3d
