#pragma once

#include <span>

#include "core/document/yaml_tree.h"

namespace marble3d {

/// Part of a path.
using PathView = std::span<const ScenePath::value_type>;

/// What some YAML means, with every alias written out. Unlike a Node, it can be changed.
struct YamlValue {
  Node::Kind kind = Node::Kind::empty;
  std::string text{};
  bool isQuoted = false;
  std::vector<std::string> keys{};
  std::vector<YamlValue> items{};

  static YamlValue of(const Node& node);

  /// Reads one value. Throws InputError.
  static YamlValue parse(std::string_view yaml);

  [[nodiscard]] bool isList() const { return kind == Node::Kind::list; }
  [[nodiscard]] bool isMap() const { return kind == Node::Kind::map; }

  /// The index of the item that a key, in any spelling, or an index leads to.
  [[nodiscard]] std::optional<std::size_t> indexOf(const ScenePath::value_type& part) const;

  /// Null if the path leads to nothing.
  [[nodiscard]] const YamlValue* find(PathView path) const;

  /// Quotes and the order of keys make no difference.
  [[nodiscard]] bool means(const YamlValue& other) const;
};

/// How new text is written.
struct YamlStyle {
  bool isJson = false;
  bool isAscii = false;  ///< Other letters are escaped.

  /// On one line, in brackets.
  [[nodiscard]] std::string flow(const YamlValue& value) const;
  [[nodiscard]] std::string key(const std::string& name) const;
  /// For after the dash of a list, where a step needs no outer braces.
  [[nodiscard]] std::string item(const YamlValue& value) const;
};

/// Whether YAML reads this word, without quotes, as no value.
bool isNullWord(std::string_view word);

/// For a message: "steps[2].veins.width".
std::string describePath(PathView path);

}  // namespace marble3d
