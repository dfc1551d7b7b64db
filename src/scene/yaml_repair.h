// The slips that people and word processors make in YAML: mended where the meaning is plain, and
// named where it is not.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

/// Makes each tab of indentation so many spaces, and no-break spaces plain ones.
std::string withPlainSpaces(std::string_view text, int tabWidth);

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
