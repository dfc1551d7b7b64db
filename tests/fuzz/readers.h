#pragma once

#include <string_view>

namespace marble3d::test {

/// Gives bytes to one of the readers that scripts/fuzz lists, and uses what it reads. False if they
/// are refused. Anything that is thrown is a fault.
bool feed(std::string_view reader, std::string_view bytes);

}  // namespace marble3d::test
