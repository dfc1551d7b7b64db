#pragma once

#include <filesystem>
#include <map>

#include "core/base/fail.h"
#include "studio/model/gltf/json.h"
#include "studio/model/gltf/tinygltf.h"
#include "studio/model/gltf/values.h"

namespace marble3d::gltf {

constexpr const char* kDraco = "KHR_draco_mesh_compression";
constexpr std::array kMeshopt{"EXT_meshopt_compression", "KHR_meshopt_compression"};
constexpr const char* kInstancing = "EXT_mesh_gpu_instancing";
constexpr const char* kTextureTransform = "KHR_texture_transform";

/// Whether all that an extension does to geometry, and all that it refers to, is known here.
bool isUnderstood(std::string_view extension);

/// A .gltf or .glb, read and decompressed. Every fault in it is an InputError.
///
/// It is read through tinygltf's `model`. What is written back is its own `json`, since tinygltf's
/// writer loses what it has no type for, such as an animation's pointers.
class File {
 public:
  explicit File(const std::filesystem::path& file);

  std::string name;
  Json json;
  tinygltf::Model model;  ///< Without materials or animations. Its images are as in their files.
  std::vector<std::filesystem::path> files;  ///< Itself and its buffers.
  std::map<int, Values> decoded;             ///< The accessors that Draco held.

  template <class Element>
  [[nodiscard]] const Element& at(const std::vector<Element>& list, int index,
                                  std::string_view what) const {
    if (index < 0 || index >= std::ssize(list))
      refuse("{}: refers to {} {}, but has only {}", name, what, index, list.size());
    return list[index];
  }

  [[nodiscard]] Bytes view(int index) const;

  [[nodiscard]] std::size_t countOf(int accessor) const;
  [[nodiscard]] Values values(int accessor) const;
  [[nodiscard]] Values values(int accessor, std::span<const std::uint32_t> rows) const;

  /// Like values(), but as floats. Each element must have `width` components.
  [[nodiscard]] Values floats(int accessor, std::span<const std::uint32_t> rows,
                              std::size_t width) const;

  /// Returns `size` bytes from `offset`. The range must be within `bytes`.
  [[nodiscard]] Bytes within(Bytes bytes, std::size_t offset, std::size_t size) const;

 private:
  void load(std::string_view binary);
  void prepareBuffer(Json& buffer);
  void prepareImage(Json& image);
  void readSparse(const tinygltf::Accessor& accessor, std::span<const std::uint32_t> rows,
                  Values& values) const;
};

}  // namespace marble3d::gltf
