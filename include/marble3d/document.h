#pragma once

#include <marble3d/diagnostic.h>
#include <marble3d/monitor.h>
#include <marble3d/scene.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

class YamlFile;

/// The text of a scene, for a program to inspect and edit. An edit changes only the bytes that it
/// must, so comments, layout, encoding and line endings survive.
///
/// The text is always valid YAML, but need not be a valid scene: check() says what is wrong with
/// it. An edit that cannot be made throws InputError, and changes nothing. Copies are cheap and
/// independent, so a list of earlier copies is an undo history.
///
/// Values go in and out as YAML, such as "0.5", "[0, 1, 0]" or "drop: {radius: 0.2, ink: red}".
/// Pass any text that a user typed through quote(). Keys in a path match in any spelling that a
/// scene may use.
class Document {
 public:
  /// Reads a scene file, or a built-in scene, as Scene::load() does. The resolver is kept for the
  /// files that the scene names. Throws SceneError if the text is not YAML, and InputError for
  /// other faults.
  static Document load(const std::filesystem::path& fileOrName, FileResolver resolver = {});

  /// Takes a scene's bytes, in any encoding that a scene file may have.
  static Document parse(std::string_view bytes, FileResolver resolver = {});

  /// The text of a scene, with its seed, palette file and pictures written in, so that it gives the
  /// same marble and needs no other file. The scene may come from a volume's recipe. Options that
  /// text cannot hold, such as `until`, are left out, and each gets a note.
  static Document selfContained(const Scene& scene, const Monitor& monitor = {});

  /// Any text as one YAML value.
  static std::string quote(std::string_view text);

  /// In the encoding and with the line endings that the scene came with.
  [[nodiscard]] const std::string& bytes() const;
  /// As UTF-8, with "\n" line endings.
  [[nodiscard]] const std::string& text() const;
  /// Nothing for parsed text, or for a built-in scene.
  [[nodiscard]] const std::optional<std::filesystem::path>& file() const { return file_; }

  /// A value as YAML on one line, with aliases written out. Nothing if the path leads to no value.
  [[nodiscard]] std::optional<std::string> get(const ScenePath& path) const;
  /// A single word or number, without its quotes. Nothing for a list, a map or a missing value.
  [[nodiscard]] std::optional<std::string> scalar(const ScenePath& path) const;
  /// The keys of a map, as they are spelt. It is empty for anything else.
  [[nodiscard]] std::vector<std::string> keys(const ScenePath& path) const;
  /// The number of items in a list or a map. It is 0 for anything else.
  [[nodiscard]] int size(const ScenePath& path) const;

  /// Sets a value, and adds any keys on the way to it. If the value is shared through an alias,
  /// only this use of it changes.
  void set(const ScenePath& path, std::string_view yaml);
  /// Inserts an item, such as a step, so that it has the index at the end of the path.
  void insert(const ScenePath& path, std::string_view yaml);
  /// Moves an item of a list, with its comments. `to` is a list as it stands before the move, and
  /// then the index that the item will have there.
  void move(const ScenePath& from, const ScenePath& to);
  /// Removes a key or an item, with the comments on its own lines.
  void remove(const ScenePath& path);
  /// Makes all the edits in order, or else none.
  void apply(const std::vector<SceneEdit>& edits);

  /// Gives each random step the `id` that keeps its present random numbers, so that later edits do
  /// not change those. The scene looks the same, for every seed. Returns how many steps gained an
  /// `id`.
  int pin();

  /// All the errors or, if there are none, the notes and hints.
  [[nodiscard]] std::vector<Diagnostic> check(const SceneOptions& options = {}) const;

  /// Applies the fixes of errors until no more can be fixed. Returns the errors that were fixed.
  std::vector<Diagnostic> fix(const SceneOptions& options = {});

  /// Throws SceneError if the scene has errors.
  [[nodiscard]] Scene scene(const SceneOptions& options = {}) const;

 private:
  Document(std::string bytes, std::string name, std::optional<std::filesystem::path> file,
           FileResolver resolver);

  std::shared_ptr<const YamlFile> yaml_;
  std::optional<std::filesystem::path> file_;
  FileResolver resolver_;
};

}  // namespace marble3d
