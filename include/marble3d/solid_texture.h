#pragma once

#include <marble3d/sampler.h>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace marble3d {

class TextureData;

/// A colour at every point of a box, from either a scene or stored voxels. A SolidTexture is the
/// input for volumes, slices, renders and bakes. It is immutable, cheap to copy and safe to share
/// between threads.
///
/// A volume file also holds its recipe: the scene and settings that made the volume. The stored
/// voxels are used whenever they are enough for the request. For another seed, size or field, and
/// for all work on meshes, the recipe's scene is sampled again. The voxels are read when first
/// needed, and reading fails if the file has changed since it was opened.
class SolidTexture {
 public:
  /// Converts implicitly, so a Sampler or a Marble can be passed wherever a texture is expected.
  SolidTexture(const Sampler& sampler);

  /// Opens a scene file, a built-in scene, or a .vti or .pvti volume. Any value set in `options` or
  /// `quality` overrides that part of a volume's recipe. The recipe's `precise` is always
  /// inherited, and its `samples` is inherited only by other volumes. To inherit neither, make a
  /// Sampler from scene(). Throws InputError.
  static SolidTexture open(const std::filesystem::path& fileOrName,
                           const SceneOptions& options = {}, const Quality& quality = {});

  /// True for a volume whose stored voxels still apply, because nothing in its recipe was
  /// overridden.
  [[nodiscard]] bool isStored() const;

  /// False for a volume that has no recipe, or was moved, cropped or resampled after it was made.
  [[nodiscard]] bool hasScene() const;

  /// If hasScene() is false, scene() and sampler() throw an InputError that gives the reason.
  [[nodiscard]] const Scene& scene() const;
  [[nodiscard]] Sampler sampler() const;

  [[nodiscard]] const Bounds& bounds() const;

  /// The size of a volume with so many voxels along its longest side. The default is a stored
  /// volume's own size, or otherwise VolumeOptions::kDefaultSide.
  [[nodiscard]] Size sizeFor(std::optional<int> longestSide = std::nullopt) const;

  /// Fills the voxels that writeVolume() would write at this size. x varies fastest, then y.
  void fill(std::span<Color> voxels, const Size& size, const Monitor& monitor = {}) const;
  /// The same in floating point, as with `bits` of 32.
  void fillFloat(std::span<FloatColor> voxels, const Size& size, const Monitor& monitor = {}) const;

  /// Every file that the texture is read from, including a palette and the pieces of a .pvti. No
  /// output made from the texture replaces or removes these files.
  [[nodiscard]] const std::vector<std::filesystem::path>& files() const;

  /// A hash that changes whenever the texture's colours may have changed. Hashes are comparable
  /// only within one release. Computing the hash reads any stored voxels.
  [[nodiscard]] std::uint64_t fingerprint(const Monitor& monitor = {}) const;

  /// Reads the whole texture, and returns a human-readable summary. Throws InputError if any part
  /// is damaged.
  [[nodiscard]] std::string check(const Monitor& monitor = {}) const;

 private:
  friend class TextureData;
  explicit SolidTexture(std::shared_ptr<const TextureData> data);

  std::shared_ptr<const TextureData> data_;
};

}  // namespace marble3d
