#pragma once

#include <optional>

#include "cli/arguments.h"
#include "volume/recipe.h"
#include "vtk/read_volume.h"

namespace marble3d::cli {

/// SCENE, then a command's own options, then those that change how a scene is read and sampled.
Options withSceneOptions(const Options& own);

/// The SCENE argument: a scene file, a built-in name or a volume.
class Input {
 public:
  /// It reports the scene's notes, but for the slight ones. With `silent`, its job reports nothing.
  explicit Input(const Arguments& arguments, bool silent = false);

  /// Whether it is a volume that no option asks to have made again.
  [[nodiscard]] bool isStored() const;
  [[nodiscard]] bool hasScene() const { return scene_.has_value(); }

  /// Of a volume, this is its recipe. Throws if it has none.
  [[nodiscard]] const Scene& scene() const;
  [[nodiscard]] const Quality& quality() const { return quality_; }
  [[nodiscard]] Marble marble() const { return Marble(scene(), quality_); }

  /// The same for a command that takes single points, which --samples cannot spread.
  [[nodiscard]] Marble marbleForPoints() const;

  /// Null if it is not a volume.
  [[nodiscard]] const VolumeFile* file() const { return file_ ? &*file_ : nullptr; }
  [[nodiscard]] Voxels voxels() const { return file_.value().readVoxels(job_); }

  /// Reports to the console, and knows the files that were read.
  [[nodiscard]] const Job& job() const { return job_; }

 private:
  void applyOptions(SceneOptions& options);
  void readRecipeOfFile();

  const Arguments* arguments_;
  Job job_;
  Quality quality_;
  std::optional<Scene> scene_;
  std::optional<VolumeFile> file_;
  std::string whyNoScene_;
};

}  // namespace marble3d::cli
