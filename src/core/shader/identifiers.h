// Users' text on its way into a shader, where it must stay text.
#pragma once

#include <marble3d/types.h>

#include <string>
#include <string_view>
#include <vector>

namespace marble3d::shader {

/// Throws InputError unless it can name a function in every one of the languages.
void requireFunctionName(const std::string& name);

/// Only letters, digits and harmless signs, for a comment. Other bytes are given as in a URL.
std::string commentText(std::string_view text);

/// For each ink, a different run of letters, digits and single underscores that recalls its name.
std::vector<std::string> inkIdentifiers(const std::vector<Ink>& inks);

}  // namespace marble3d::shader
