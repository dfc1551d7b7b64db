// Points as people and spreadsheets save them.
#pragma once

#include <marble3d/types.h>

#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

/// Reads decoded text. The columns are those named x, y and z, or ParaView's Points:0 and so on, or
/// with no header the only three. Throws an InputError that gives `name` and the line.
std::vector<Vector> parsePoints(std::string_view text, const std::string& name);

}  // namespace marble3d
