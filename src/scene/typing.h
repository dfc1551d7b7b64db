// The slips that people and word processors make in YAML: mended where the meaning is plain, and
// named where it is not.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace marble3d {

/// Makes each tab of indentation four spaces, and no-break spaces plain ones.
std::string withPlainSpaces(std::string_view text);

/// An unquoted value without the curly quotes around it, if it has them.
std::string_view withoutCurlyQuotes(std::string_view value);

/// An unquoted hex colour on this line where a value belongs, which YAML takes for a comment.
std::optional<std::string_view> findUnquotedColor(std::string_view line);

}  // namespace marble3d
