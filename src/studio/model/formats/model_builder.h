#pragma once

#include <map>

#include "studio/model/model.h"
#include "studio/model/polygons.h"

namespace marble3d {

/// Sorts a file's faces into parts.
class ModelBuilder {
 public:
  explicit ModelBuilder(const std::filesystem::path& file);

  Model model;

  /// The faces that follow belong to this.
  void setObject(std::string_view name, const ObjectPlace& place = {});
  PartMaterial& setMaterial(std::string_view name);

  /// One of under three corners is a line or a point. Throws InputError.
  void add(std::span<const Corner> polygon);

  Model finish() &&;

 private:
  std::string object_;
  ObjectPlace place_;
  std::optional<std::size_t> material_;
  std::map<std::string, std::size_t, std::less<>> materials_;
  std::map<std::tuple<std::string, std::size_t, std::size_t, bool>, std::size_t> parts_;
  std::array<std::optional<std::size_t>, 2> current_;  ///< The parts without UVs and with.
  std::size_t triangles_ = 0;
};

}  // namespace marble3d
