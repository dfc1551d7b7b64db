#include "studio/model/formats/fbx_objects.h"

#include <algorithm>
#include <set>

namespace marble3d::fbx {
namespace {

/// A property's name, type, label and flags come before its value.
constexpr std::size_t kFirstOfProperty = 4;

bool isA(const Record& object, std::string_view ofClass, std::string_view kind) {
  return object.name == ofClass && (kind.empty() || kindOf(object) == kind);
}

}  // namespace

std::string nameOf(const Record& object) {
  // It is "Class::name" in text, and "name\0\1Class" in binary.
  const std::string_view full = object.text(1);
  if (const std::size_t end = full.find('\0'); end != std::string_view::npos)
    return std::string(full.substr(0, end));
  const std::size_t colons = full.find("::");
  return std::string(full.substr(colons == std::string_view::npos ? 0 : colons + 2));
}

ObjectGraph::ObjectGraph(const std::filesystem::path& file) : RecordFile(file) {
  std::map<std::int64_t, const Record*> byId{{0, &root()}};
  for (const Record& object : root()["Objects"].children) byId.emplace(object.value(0).id, &object);
  std::set<std::pair<const Record*, const Record*>> seen;
  for (const Record& connection : root()["Connections"].children) {
    const auto child = byId.find(connection.value(1).id);
    const auto parent = byId.find(connection.value(2).id);
    if (child == byId.end() || parent == byId.end()) continue;
    // A node that is only named by a property, as a camera's target is, is no child.
    if (connection.text() != "OO" && child->second->name == "Model") continue;
    // One material may fill several of a node's slots.
    if (child->second->name == "Material" || seen.emplace(parent->second, child->second).second)
      children_[parent->second].push_back(child->second);
  }
  for (const Record& type : root()["Definitions"].children)
    templates_.emplace(type.text(), &type["PropertyTemplate"]);
}

Objects ObjectGraph::all(std::string_view ofClass, std::string_view kind) const {
  Objects found;
  for (const Record& object : root()["Objects"].children) {
    if (isA(object, ofClass, kind)) found.push_back(&object);
  }
  return found;
}

Objects ObjectGraph::childrenOf(const Record& object, std::string_view ofClass,
                                std::string_view kind) const {
  Objects found;
  if (const auto connected = children_.find(&object); connected != children_.end()) {
    std::ranges::copy_if(connected->second, std::back_inserter(found),
                         [&](const Record* child) { return isA(*child, ofClass, kind); });
  }
  return found;
}

const Record* ObjectGraph::find(const Record& object, std::string_view property) const {
  const auto ofClass = templates_.find(object.name);
  for (const Record* owner : {&object, ofClass == templates_.end() ? &object : ofClass->second}) {
    for (const Record& stated : (*owner)["Properties70"].children) {
      if (stated.text() == property) return &stated;
    }
  }
  return nullptr;
}

double ObjectGraph::number(const Record& object, std::string_view property, double usual) const {
  const Record* stated = find(object, property);
  const double number = stated == nullptr ? usual : stated->value(kFirstOfProperty).number;
  return std::isfinite(number) ? number : usual;
}

Vector ObjectGraph::vector(const Record& object, std::string_view property,
                           const Vector& usual) const {
  const Record* stated = find(object, property);
  Vector vector = usual;
  for (int n = 0; n < 3 && stated != nullptr; ++n) {
    const double number = stated->value(kFirstOfProperty + n).number;
    if (std::isfinite(number)) vector[n] = number;
  }
  return vector;
}

}  // namespace marble3d::fbx
