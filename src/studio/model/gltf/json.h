#pragma once

#include <nlohmann/json.hpp>

#include "core/base/fail.h"

namespace marble3d::gltf {

using Json = nlohmann::ordered_json;

[[noreturn]] inline void refuseJson(const std::string& file, const Json::exception& error) {
  const std::string_view what = error.what();  // It starts with the library's code in brackets.
  refuse("{}: is not valid glTF: {}", file, what.substr(what.find(' ') + 1, 200));
}

/// What lies at the end of some keys, or else null, which is empty as a list and as an object.
template <class... Keys>
const Json& lookUp(const Json& json, const char* key, Keys... more) {
  static const Json nothing;
  const auto found = json.find(key);
  if (found == json.end()) return nothing;
  if constexpr (sizeof...(more) == 0) {
    return *found;
  } else {
    return lookUp(*found, more...);
  }
}

/// The elements of a list or an object, as modifiable references. A missing key is not added.
inline auto elementsOf(Json& json, const char* key) {
  std::vector<std::reference_wrapper<Json>> elements;
  if (json.contains(key)) elements.assign(json[key].begin(), json[key].end());
  return elements;
}

inline void eraseExtension(Json& object, const std::string& name) {
  if (!object.contains("extensions")) return;
  object["extensions"].erase(name);
  if (object["extensions"].empty()) object.erase("extensions");
}

}  // namespace marble3d::gltf
