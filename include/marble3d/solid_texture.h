#pragma once

#include <marble3d/sampler.h>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace marble3d {

class TextureData;

/// A colour at every point of a box: a scene, or stored voxels. Volumes, slices, renders and bakes
/// are all made from one. It is immutable, cheap to copy and safe to share between threads.
///
/// Stored voxels are used as they are whenever they can give what is asked. For anything else, such
/// as another seed, size or field, and for all work on meshes, the scene in their recipe is sampled
/// again. They are read when first needed, and refused if the file has changed by then.
class SolidTexture {
 public:
  /// A Sampler or a Marble will do wherever a texture is wanted.
  SolidTexture(const Sampler& sampler);

  /// Opens a scene file, a built-in scene, or a .vti or .pvti. Whatever the options and the quality
  /// set replaces that part of a volume's recipe. A recipe's `precise` always carries over, and its
  /// `samples` only to volumes; to be rid of both, make a Sampler of scene(). Throws InputError.
  static SolidTexture open(const std::filesystem::path& fileOrName,
                           const SceneOptions& options = {}, const Quality& quality = {});

  /// Whether it is a volume whose voxels stand, since nothing in its recipe was replaced.
  [[nodiscard]] bool isStored() const;

  /// False for a volume that has no recipe, or has since been moved, cut or resampled.
  [[nodiscard]] bool hasScene() const;

  /// Without a scene, these throw an InputError that says why there is none.
  [[nodiscard]] const Scene& scene() const;
  [[nodiscard]] Sampler sampler() const;

  [[nodiscard]] const Bounds& bounds() const;

  /// All that it is read from, with a palette and the pieces of a .pvti. Nothing that is made from
  /// it replaces or removes one of these.
  [[nodiscard]] const std::vector<std::filesystem::path>& files() const;

  /// Changes whenever its colours may, within one release. Stored voxels are read for it.
  [[nodiscard]] std::uint64_t fingerprint(const Monitor& monitor = {}) const;

  /// Reads all of it, and gives a summary for people. Throws InputError if any is damaged.
  [[nodiscard]] std::string check(const Monitor& monitor = {}) const;

 private:
  friend class TextureData;
  explicit SolidTexture(std::shared_ptr<const TextureData> data);

  std::shared_ptr<const TextureData> data_;
};

}  // namespace marble3d
