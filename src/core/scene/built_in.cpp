#include "core/scene/built_in.h"

#include "core/document/yaml_tree.h"

namespace marble3d {

std::optional<BuiltIn> findBuiltIn(std::span<const BuiltIn> all, std::string_view name) {
  for (const BuiltIn& entry : all) {
    if (plainSpelling(entry.name) == plainSpelling(name)) return entry;
  }
  return std::nullopt;
}

std::vector<std::string> namesOf(std::span<const BuiltIn> all) {
  std::vector<std::string> names;
  for (const BuiltIn& entry : all) names.emplace_back(entry.name);
  return names;
}

}  // namespace marble3d
