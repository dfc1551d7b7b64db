#pragma once

#include <string_view>

namespace marble3d::test {

/// Gives bytes to the reader of a "scene", "palette", "points" or "recipe", and uses what it reads.
/// A refusal is fine. Anything else that is thrown is a fault.
void feed(std::string_view reader, std::string_view bytes);

}  // namespace marble3d::test
