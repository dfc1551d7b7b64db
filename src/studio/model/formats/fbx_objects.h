// The objects of an FBX file, their properties, and the connections between them.
#pragma once

#include <map>
#include <optional>

#include "core/base/geometry.h"
#include "studio/model/formats/fbx_records.h"

namespace marble3d::fbx {

/// An object is a record that is named after its class, such as "Model" or "Geometry".
using Objects = std::vector<const Record*>;

std::string nameOf(const Record& object);

/// An object's subclass, such as "Mesh" or "Cluster".
inline std::string_view kindOf(const Record& object) { return object.text(2); }

/// A number from an array as an index, if it is less than `count`.
inline std::optional<std::size_t> indexBelow(double number, std::size_t count) {
  if (!(number >= 0 && number < static_cast<double>(count))) return std::nullopt;
  return static_cast<std::size_t>(number);
}

class ObjectGraph : public RecordFile {
 public:
  explicit ObjectGraph(const std::filesystem::path& file);

  /// The objects of a class, and of a subclass if one is given, in the file's order.
  [[nodiscard]] Objects all(std::string_view ofClass, std::string_view kind = "") const;
  /// Like all(), but only the objects that are connected to `object`.
  [[nodiscard]] Objects childrenOf(const Record& object, std::string_view ofClass,
                                   std::string_view kind = "") const;

  /// The nodes that are connected to the scene itself.
  [[nodiscard]] Objects rootNodes() const { return childrenOf(root(), "Model"); }

  /// A property of the object, or else of the template for its class.
  [[nodiscard]] double number(const Record& object, std::string_view property, double usual) const;
  [[nodiscard]] Vector vector(const Record& object, std::string_view property,
                              const Vector& usual = Vector::Zero()) const;

 private:
  [[nodiscard]] const Record* find(const Record& object, std::string_view property) const;

  std::map<const Record*, Objects> children_;
  std::map<std::string_view, const Record*> templates_;
};

}  // namespace marble3d::fbx
