#pragma once

#include <marble3d/solid_texture.h>
#include <marble3d/volume.h>

#include <functional>
#include <mutex>

#include "core/texture/color_source.h"
#include "core/texture/stored_volume.h"
#include "core/texture/volume.h"

namespace marble3d {

/// What a picture may ask for that stored voxels cannot give.
struct Variation {
  std::optional<std::uint64_t> seed{};
  std::vector<std::string> hide{};
  bool beyondBounds = false;
  std::optional<double> until{};
  std::optional<double> roughness{};  ///< Of every ink, as far as it is no metal.
  bool prefersInks = false;           ///< For their translucency, if there is a scene.
  bool isFloat = false;               ///< The colours will not be rounded to 8 bits.
};

/// The inside of a SolidTexture. This alone decides between stored voxels and their recipe.
class TextureData {
 public:
  explicit TextureData(const Sampler& sampler);
  TextureData(const Scene& scene, const Quality& quality);
  TextureData(std::unique_ptr<const StoredVolume> stored, const SceneOptions& options,
              const Quality& quality);

  static const TextureData& of(const SolidTexture& texture) { return *texture.data_; }

  /// Opens it again as it was opened. Empty if it never was.
  std::function<SolidTexture()> reopen;

  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] bool isStored() const { return isStored_; }
  [[nodiscard]] bool hasScene() const { return scene_.has_value(); }
  [[nodiscard]] const Scene& scene() const;
  [[nodiscard]] const Bounds& bounds() const;
  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }

  /// For pixels and texels. A recipe's count of samples was for its voxels, and is not inherited.
  [[nodiscard]] const Quality& quality() const { return quality_; }
  [[nodiscard]] Sampler sampler() const;

  /// A job that will not write over the texture's files.
  [[nodiscard]] Job jobFor(const Monitor& monitor) const { return {monitor, files_}; }

  [[nodiscard]] CompiledScene compiled(const Job& job) const;
  [[nodiscard]] ColorSource colors(const Job& job, const Variation& variation = {}) const;

  /// The texture must outlive it.
  [[nodiscard]] Volume volume(const VolumeOptions& options, const Job& job) const;

  /// The same, with its scene stopped at this time.
  [[nodiscard]] Volume volumeAt(double time, const VolumeOptions& options, const Job& job) const;
  [[nodiscard]] Size sizeFor(const VolumeOptions& options) const;
  /// Only for a note: edits to the voxels would otherwise be lost in silence.
  void noteRemaking(const Job& job) const;
  [[nodiscard]] std::uint64_t fingerprint(const Job& job) const;
  [[nodiscard]] std::string check(const Job& job) const;

 private:
  void adoptRecipe(const SceneOptions& options);
  void noteOnly8Bits(const Job& job) const;
  /// Nothing if it has no colours.
  [[nodiscard]] std::optional<Voxels> readStored(const Job& job) const;
  [[nodiscard]] Voxels voxels(const Job& job) const;
  [[nodiscard]] std::uint64_t fingerprintOf(const Voxels* voxels, const Quality& quality) const;

  std::unique_ptr<const StoredVolume> stored_;
  bool isStored_ = false;
  std::optional<Scene> scene_;
  std::string whyNoScene_;
  bool recipeIsDamaged_ = false;
  Quality quality_;
  Quality volumeQuality_;
  std::vector<std::filesystem::path> files_;

  // Made when they are first needed.
  mutable std::mutex mutex_;
  mutable std::optional<Sampler> sampler_;
  mutable std::optional<Voxels> voxels_;
};

}  // namespace marble3d
