// A scene's errors and notes, as data.
#pragma once

#include <marble3d/error.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace marble3d {

/// The way from the top of a scene to one value: a key for each map, and an index from 0 for each
/// list. For example, {"steps", 2, "veins", "width"}.
using ScenePath = std::vector<std::variant<std::string, int>>;

/// One change to a scene. Document::apply() makes it.
struct SceneEdit {
  enum class Action : std::uint8_t {
    set,  ///< `text` is the new value, as YAML.
    remove,
    rename,  ///< `text` is the key's new name.
  };

  Action action = Action::set;
  ScenePath path;
  std::string text{};
};

/// The edits that would correct an error.
struct SceneFix {
  std::string summary;  ///< For people, such as "set spacing: 0.5".
  std::vector<SceneEdit> edits;
};

struct Diagnostic {
  enum class Severity : std::uint8_t {
    error,  ///< The scene cannot be used.
    note,   ///< The scene looks different from what its text suggests.
    hint,   ///< Worth knowing, but the picture is not noticeably changed.
  };

  enum class Kind : std::uint8_t {
    syntax,  ///< The text is not valid YAML, or does not have the shape of a scene.
    unknownStep,
    unknownKey,
    unknownInk,
    missingKey,
    invalidValue,
    noEffect,  ///< The key does not apply beside the step's other keys.
    tiling,    ///< The value cannot tile.
    limit,     ///< The scene is too large.
    file,      ///< A file that the scene names cannot be read.
    adjusted,  ///< A value was not used exactly as written.
    unpinned,  ///< Editing some steps would change their random numbers: see Document::pin().
  };

  Severity severity = Severity::error;
  Kind kind = Kind::invalidValue;
  std::string file;
  int line = 0;    ///< From 1. It is 0 if the diagnostic is about the whole file.
  int column = 0;  ///< From 1, in characters.
  std::string message;
  ScenePath path{};        ///< It is empty for an error of syntax.
  std::string stepName{};  ///< The `name` of the nearest enclosing step that has one.
  std::optional<SceneFix> fix{};

  /// "file:line:column: message".
  [[nodiscard]] std::string text() const;
};

/// The errors of a scene, in the order of its text. what() has one line for each.
class SceneError : public InputError {
 public:
  explicit SceneError(std::vector<Diagnostic> errors);

  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return *errors_; }

 private:
  std::shared_ptr<const std::vector<Diagnostic>>
      errors_;  ///< Shared, so that copying cannot throw.
};

}  // namespace marble3d
