#pragma once

#include "core/document/yaml_value.h"

namespace marble3d {

/// What becomes of the comments of an entry that is removed.
enum class Comments : std::uint8_t {
  insideGo,  ///< Those on the entry's own lines go. Those above it stay.
  allGo,
  allStay,
};

/// One change to what some YAML means.
struct Change {
  enum class Action : std::uint8_t { set, insert, remove, rename, move };

  Action action;
  ScenePath path;
  YamlValue value{};   ///< For `set` and `insert`. For `rename`, its text is the key's new name.
  std::size_t to = 0;  ///< For `move`: the index that the item gets, in the same list.

  // A move to another list is an `insert` and then a `remove`.
  std::optional<ScenePath> copiesLinesOf{};  ///< The item whose lines and comments are inserted.
  Comments comments = Comments::insideGo;    ///< For `remove`.

  /// Throws InputError if the path does not suit the action. `name` is the file's, for messages.
  void applyTo(YamlValue& root, const std::string& name) const;
};

}  // namespace marble3d
