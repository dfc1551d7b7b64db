#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string_view>

namespace marble3d {

using XmlAttributes = std::map<std::string_view, std::string_view>;

/// What to do with each part of an XML file. An exception from one of these ends the reading.
struct XmlVisitor {
  std::function<void(std::string_view element, const XmlAttributes&)> start;
  std::function<void(std::string_view)> text{};  ///< A long text comes in pieces.
  std::function<void()> end{};
};

/// Streams through a file. False if the XML is damaged or cut short.
bool visitXml(const std::filesystem::path& file, const XmlVisitor& visitor);

}  // namespace marble3d
