#pragma once

#include <optional>
#include <string>

namespace marble3d {

/// "663399" for "rebeccapurple". The name must be in lower case.
std::optional<std::string> hexDigitsOfName(const std::string& name);

}  // namespace marble3d
