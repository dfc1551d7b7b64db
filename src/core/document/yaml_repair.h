// The slips that people and word processors make in YAML: mended where the meaning is plain, and
// named where it is not.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

/// A text in which each tab of indentation is so many spaces, and no-break spaces are plain ones.
class PlainText {
 public:
  PlainText(std::string_view typed, int tabWidth);

  [[nodiscard]] const std::string& text() const { return text_; }

  /// Turns a column that counts the bytes of text() into one that counts the characters that were
  /// typed, as editors do. Lines and columns are from 1.
  [[nodiscard]] int typedColumn(int line, int column) const;

  /// The quoted value that starts at this byte of text(), with its quotes and its no-break spaces.
  /// Nothing if it has no such spaces.
  [[nodiscard]] std::optional<std::string> typedQuote(std::size_t start) const;

 private:
  /// From this column of the line on, text() has so many more bytes than characters were typed.
  struct Excess {
    std::pair<int, int> place;
    int bytes;
  };

  std::string text_;
  std::vector<Excess> excesses_;
  std::vector<std::size_t> noBreakSpaces_;  ///< Where they were, in text().
};

/// Whether this byte and the next are an escape inside quotes, and so do not close them.
bool isEscape(std::string_view text, std::size_t at, char quote);

/// If some lines are indented with tabs and others with spaces, the first with a tab, from 1.
std::optional<int> findMixedIndentation(std::string_view text);

/// An unquoted value without the curly quotes around it, if it has them.
std::string_view withoutCurlyQuotes(std::string_view value);

/// An unquoted hex colour where a value belongs, which YAML takes for a comment.
struct UnquotedColor {
  int line;
  int column;
  std::string text;
  bool isLostInBrackets;  ///< Without it, what is left may still be valid YAML.
};

std::vector<UnquotedColor> findUnquotedColors(std::string_view text);

}  // namespace marble3d
