#pragma once

#include <marble3d/scene.h>

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/scene/picture_files.h"
#include "core/scene/scene_files.h"
#include "core/steps/steady_flow.h"
#include "core/steps/steps.h"

namespace marble3d {

/// Everything that a scene is read from. With its palette and pictures filled in, it needs no other
/// file.
struct SceneSource {
  std::string text;
  std::string name;  ///< For messages.
  SceneOptions options{};
  std::filesystem::path folder{};                  ///< Where the scene's other files are sought.
  std::optional<std::vector<Color>> ownPalette{};  ///< The colours of its 'palette' key.
  /// Draws ranges in the bounds with a seed of 0, for a volume that was made that way.
  bool hasUnseededBounds = false;
  PictureFiles pictures{};
};

/// Converts between the scene's coordinates and those of the steps (see steps/common.h).
struct Units {
  Vector center = Vector::Zero();
  double halfSide = 1;

  static Units of(const Bounds& bounds) {
    return {toBox(bounds).center(), toBox(bounds).sizes().maxCoeff() / 2};
  }

  [[nodiscard]] Vector toSteps(const Vector& point) const { return (point - center) / halfSide; }
  [[nodiscard]] Vector toScene(const Vector& point) const { return center + point * halfSide; }
};

/// One item of the scene's own list of steps.
struct WrittenStep {
  std::string word;
  int line = 1;
  std::size_t first = 0;  ///< Of the plain steps that it became.
  std::size_t end = 0;
};

/// The inside of a Scene.
struct SceneData {
  SceneSource source;
  std::vector<std::filesystem::path> files;  ///< Those that were read to make it.
  /// Their content. A variation of a scene has only what it read itself.
  std::shared_ptr<FileContents> contents = std::make_shared<FileContents>();
  Bounds bounds;
  Units units;
  Axes tiledAxes{};
  std::uint64_t seed = 0;
  std::vector<Ink> inks;
  std::vector<FloatColor> floatColors;  ///< One for each ink.
  std::vector<int> pictureInks;  ///< The white inks that pictures tint with their own colours.
  int background = 0;
  std::vector<steps::Step> steps;
  std::vector<WrittenStep> writtenSteps;  ///< Those that have begun.
  int stepCount = 0;                      ///< Of all that are written.
  /// Each straight stroke, line and circle as written. The steps may hold it in pieces, or not at
  /// all.
  std::vector<steps::Tool> tools;
  /// Each comb, rake, stir and vortex. Users number these after the tools.
  std::vector<steps::SteadyFlow> steadyFlows;
  std::vector<Diagnostic> diagnostics;            ///< The notes and hints.
  std::map<std::string, std::size_t> wordCounts;  ///< How often each word was expanded.

  /// Anti-aliasing then places its samples symmetrically, so that both sides come out alike.
  [[nodiscard]] bool hasMirror() const { return wordCounts.contains("mirror"); }

  /// For the files that the scene and its options name.
  [[nodiscard]] SceneFiles reader() const {
    return SceneFiles(source.options.resolver, contents.get());
  }

  /// `contents` has the files that were read already.
  static Scene read(SceneSource source, std::vector<std::filesystem::path> files = {},
                    FileContents contents = {});
  static Scene read(const SavedScene& saved, const SceneOptions& options);
  /// The same scene with its inks changed. Its recipe does not know of that.
  static Scene withInks(const Scene& scene, std::vector<Ink> inks);
  static const SceneData& of(const Scene& scene) { return *scene.data_; }
};

/// The index of the ink with this name. Throws InputError.
int inkNamed(const Scene& scene, std::string_view name);

/// Sets those options that `given` sets, and leaves the others.
void replaceGiven(SceneOptions& options, const SceneOptions& given);

/// The same scene, read again with some of its options replaced.
Scene varied(const Scene& scene, const SceneOptions& given);

/// How many of its steps have happened.
double timeOf(const Scene& scene);

/// For a message: " by time 2.5" if the scene is stopped part way, or else nothing.
std::string byThen(const Scene& scene);

/// As the key 'tile' would say it: "true", "false" or "[x, y]".
std::string describeTiling(const Axes& axes);

}  // namespace marble3d
