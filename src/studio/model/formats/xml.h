// XML whose namespaces may have any prefix.
#pragma once

#include <pugixml.hpp>
#include <string_view>
#include <vector>

#include "core/base/fail.h"

namespace marble3d::xml {

inline std::string_view localName(std::string_view name) { return name.substr(name.find(':') + 1); }

inline pugi::xml_document parse(std::string_view text, const std::string& name) {
  pugi::xml_document document;
  if (const auto result = document.load_buffer(text.data(), text.size(),
                                               pugi::parse_default | pugi::parse_trim_pcdata);
      !result)
    refuse("{}: is not valid XML, at byte {}: {}", name, result.offset, result.description());
  return document;
}

inline std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent) {
    if (localName(node.name()) == name) found.push_back(node);
  }
  return found;
}

/// The first. If there is none it is null, which has no children or attributes.
inline pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return localName(node.name()) == name; });
}

/// Empty if there is none.
inline std::string_view attribute(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute own) { return localName(own.name()) == name; })
      .value();
}

}  // namespace marble3d::xml
