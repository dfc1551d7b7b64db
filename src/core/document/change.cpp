#include "core/document/change.h"

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

/// The list or the map that holds the end of a path. With `creates`, missing keys are added.
YamlValue& parentAt(YamlValue& root, PathView path, bool creates, const std::string& name) {
  YamlValue* value = &root;
  for (std::size_t depth = 0;; ++depth) {
    const auto* key = std::get_if<std::string>(&path[depth]);
    const Node::Kind needed = key != nullptr ? Node::Kind::map : Node::Kind::list;
    if (creates && value->kind == Node::Kind::empty) value->kind = needed;
    if (value->kind != needed)
      refuse("{}: {} is not a {}", name, describePath(path.first(depth)),
             key != nullptr ? "map" : "list");
    if (depth + 1 == path.size()) return *value;
    if (creates && key != nullptr && !value->indexOf(*key)) {
      value->keys.push_back(*key);
      value->items.emplace_back();
    }
    const std::optional<std::size_t> index = value->indexOf(path[depth]);
    if (!index) refuse("{}: there is no {}", name, describePath(path.first(depth + 1)));
    value = &value->items[*index];
  }
}

}  // namespace

void Change::applyTo(YamlValue& root, const std::string& name) const {
  if (path.empty() || path.size() >= limits::kNesting)
    refuse("{}: a path must have from 1 to {} keys and indices", name, limits::kNesting - 1);
  YamlValue& parent = parentAt(root, path, action == Action::set || action == Action::insert, name);
  std::vector<YamlValue>& items = parent.items;
  if (action == Action::insert) {
    const int* index = std::get_if<int>(&path.back());
    if (index == nullptr || *index < 0 || *index > std::ssize(items))
      refuse("{}: cannot insert at {}; the path must end in an index from 0 to the list's length",
             name, describePath(path));
    items.insert(items.begin() + *index, value);
    return;
  }
  if (action == Action::set && parent.isMap() && !parent.indexOf(path.back())) {
    parent.keys.push_back(std::get<std::string>(path.back()));
    items.push_back(value);
    return;
  }
  const std::optional<std::size_t> index = parent.indexOf(path.back());
  if (!index) refuse("{}: there is no {}", name, describePath(path));
  const auto at = static_cast<std::ptrdiff_t>(*index);
  if (action == Action::set) {
    items[at] = value;
  } else if (action == Action::rename) {
    if (!parent.isMap() || parent.indexOf(value.text).value_or(*index) != *index)
      refuse("{}: {} cannot be renamed; it is no key, or {} is there already", name,
             describePath(path), excerpt(value.text));
    parent.keys[at] = value.text;
  } else {
    if (action == Action::move && (!parent.isList() || to >= items.size()))
      refuse("{}: {} cannot move to index {}; its list has {}", name, describePath(path), to,
             counted(items.size(), "item"));
    YamlValue taken = std::move(items[at]);
    items.erase(items.begin() + at);
    if (parent.isMap()) parent.keys.erase(parent.keys.begin() + at);
    if (action == Action::move)
      items.insert(items.begin() + static_cast<std::ptrdiff_t>(to), std::move(taken));
  }
}

}  // namespace marble3d
