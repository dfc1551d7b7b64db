// Text in the encodings that people save it in.
#pragma once

#include <string>
#include <string_view>

namespace marble3d {

/// Turns UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark and with any
/// line endings, into UTF-8 with "\n". `name` is for messages.
std::string decodeText(std::string_view bytes, const std::string& name);

/// For a mesh, whose names and comments may be in any encoding, or none.
std::string decodeTextIfAble(std::string bytes);

}  // namespace marble3d
