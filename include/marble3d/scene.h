#pragma once

#include <marble3d/diagnostic.h>
#include <marble3d/types.h>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

struct SceneData;

/// Gives the bytes of a file, or nothing if there is no such file. It may throw InputError.
using FileResolver = std::function<std::optional<std::string>(const std::filesystem::path& file)>;

/// Changes that are made to a scene as it is read.
struct SceneOptions {
  std::optional<std::uint64_t> seed{};  ///< Replaces the scene's seed.
  std::optional<Method> method{};       ///< Replaces the `method` of every tool.
  std::vector<Color> palette{};         ///< Recolours the inks, matching them by lightness.
  std::optional<std::filesystem::path>
      paletteFile{};  ///< Like `palette`, from a file or a built-in name.
  /// Stops the scene part way. This counts the steps as written at the top level: 2.5 is two steps
  /// and half of the third.
  std::optional<double> until{};
  /// Supplies the scene file, and every file that the scene or these options name, in place of the
  /// disk. It is called only while the scene is being read.
  FileResolver resolver{};
};

/// What happened to the fluid: a checked, immutable list of steps. Copies are cheap.
class Scene {
 public:
  /// Reads a scene file or, if there is no such file, the built-in scene of that name.
  /// Throws a SceneError with all the errors in its text, or another InputError.
  static Scene load(const std::filesystem::path& fileOrName, const SceneOptions& options = {});

  /// Reads YAML or JSON text. Throws as load() does.
  static Scene parse(std::string_view text, const SceneOptions& options = {});

  [[nodiscard]] const Bounds& bounds() const;
  /// Whether the bounds repeat along all three axes.
  [[nodiscard]] bool tiles() const;
  [[nodiscard]] const Axes& tiledAxes() const;
  [[nodiscard]] std::uint64_t seed() const;
  /// How many steps are written at the top level, which is the time at which the scene ends.
  [[nodiscard]] int stepCount() const;

  /// The named inks in the order written, then the colours that were used in place of an ink.
  [[nodiscard]] const std::vector<Ink>& inks() const;

  /// The colour of each of inks(), as written, before it is rounded to 8 bits.
  [[nodiscard]] const std::vector<FloatColor>& floatColors() const;

  /// The size whose longest side has this many voxels, with the voxels as cubic as can be.
  [[nodiscard]] Size sizeFor(int longestSide) const;

  /// The content of each file that the scene was read from: its own, its palettes and its pictures.
  /// A FileResolver that gives these reads the same scene, after the files are gone.
  [[nodiscard]] const std::map<std::filesystem::path, std::string>& files() const;

  /// The text of each note: where a value was not used as written, and the change is noticeable.
  [[nodiscard]] std::vector<std::string> notes() const;

  /// The same notes as data, and the hints too.
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const;

 private:
  friend struct SceneData;
  explicit Scene(std::shared_ptr<const SceneData> data);

  std::shared_ptr<const SceneData> data_;
};

}  // namespace marble3d
