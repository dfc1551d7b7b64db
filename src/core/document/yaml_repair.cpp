#include "core/document/yaml_repair.h"

#include <algorithm>
#include <array>

#include "core/base/color.h"
#include "core/base/decode_text.h"
#include "core/base/text.h"

namespace marble3d {

namespace {

constexpr std::string_view kNoBreakSpace = "\u00A0";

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
        const bool escapes = isEscape(line, n, quote_);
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

bool isEscape(std::string_view text, std::size_t at, char quote) {
  return quote == '"' ? text[at] == '\\' : text.substr(at, 2) == "''";
}

PlainText::PlainText(std::string_view typed, int tabWidth) {
  text_.reserve(typed.size());
  bool inIndentation = true;
  int line = 1;
  std::size_t lineStart = 0;
  int excess = 0;
  for (std::size_t i = 0; i < typed.size(); ++i) {
    char letter = typed[i];
    if (typed.substr(i).starts_with(kNoBreakSpace)) {
      noBreakSpaces_.push_back(text_.size());
      letter = ' ';
      ++i;
    }
    const bool isIndent = letter == '\t' && inIndentation;
    text_.append(isIndent ? tabWidth : 1, isIndent ? ' ' : letter);
    if (isIndent || continuesLetter(letter)) {
      excess += isIndent ? tabWidth - 1 : 1;
      excesses_.push_back({{line, static_cast<int>(text_.size() - lineStart) + 1}, excess});
    }
    inIndentation = letter == '\n' || (inIndentation && text_.back() == ' ');
    if (letter != '\n') continue;
    ++line;
    lineStart = text_.size();
    excess = 0;
  }
}

int PlainText::typedColumn(int line, int column) const {
  const auto after =
      std::ranges::upper_bound(excesses_, std::pair(line, column), {}, &Excess::place);
  const bool hasExcess = after != excesses_.begin() && std::prev(after)->place.first == line;
  return column - (hasExcess ? std::prev(after)->bytes : 0);
}

std::optional<std::string> PlainText::typedQuote(std::size_t start) const {
  if (noBreakSpaces_.empty()) return std::nullopt;
  while (start < text_.size() &&
         (text_[start] == '&' || text_[start] == '!'))  // An anchor or a tag.
    start = text_.find_first_not_of(" \t\n", text_.find_first_of(" \t\n", start));
  if (start >= text_.size() || (text_[start] != '"' && text_[start] != '\'')) return std::nullopt;
  const char quote = text_[start];
  std::size_t end = start + 1;
  while (end < text_.size() && (text_[end] != quote || isEscape(text_, end, quote)))
    end += isEscape(text_, end, quote) ? 2 : 1;
  std::string typed;
  std::size_t next = start;
  for (auto space = std::ranges::lower_bound(noBreakSpaces_, start);
       space != noBreakSpaces_.end() && *space < end; ++space) {
    // After a backslash, only a plain space is valid.
    if (quote == '"' && text_[*space - 1] == '\\') continue;
    typed.append(text_, next, *space - next).append(kNoBreakSpace);
    next = *space + 1;
  }
  if (next == start || end >= text_.size()) return std::nullopt;
  return typed.append(text_, next, end + 1 - next);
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
