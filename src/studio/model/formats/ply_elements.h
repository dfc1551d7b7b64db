// The PLY container: elements of named properties, as text or in either byte order.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace marble3d {

struct PlyProperty {
  std::string name;
  std::string type;
  std::string countType{};  ///< Empty unless it is a list.
  std::vector<double> numbers{};
  /// The index in `numbers` where each list starts, followed by the end of the last list.
  std::vector<std::size_t> starts{0};

  [[nodiscard]] std::span<const double> list(std::size_t row) const {
    return std::span(numbers).subspan(starts[row], starts[row + 1] - starts[row]);
  }
};

struct PlyElement {
  std::string name;
  std::size_t count = 0;
  std::vector<PlyProperty> properties{};

  /// The first with one of these names, or null.
  [[nodiscard]] const PlyProperty* find(std::initializer_list<std::string_view> names,
                                        bool isList = false) const;
};

struct PlyFile {
  std::vector<PlyElement> elements;
  std::vector<std::string> textures;  ///< As MeshLab names them in comments.
};

/// Throws InputError if the data is less or more than the header counts.
PlyFile readPlyElements(const std::filesystem::path& file);

}  // namespace marble3d
