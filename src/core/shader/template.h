// The text around a shader's functions, from the files in templates/.
//
// @{key} stands for a field. One that is alone on its line keeps that indentation for all its
// lines. These lines choose what is kept, and each but the last is closed by "%end":
//
//     %if key        %unless key        %each key        %include name
//
// A field's own text is never read as a template.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

namespace marble3d::shader {

/// `name` is that of a file, less its extension.
std::string fillTemplate(std::string_view name, const nlohmann::json& fields);

/// The text of such a file, as it is.
std::string_view templateText(std::string_view name);

}  // namespace marble3d::shader
