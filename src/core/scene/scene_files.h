#pragma once

#include <marble3d/scene.h>

namespace marble3d {

using FileContents = std::map<std::filesystem::path, std::string>;

/// The one way in for a scene's files: the caller's resolver if there is one, or else the host.
class SceneFiles {
 public:
  /// All that is read is also added to `record`, if there is one.
  explicit SceneFiles(FileResolver resolver = {}, FileContents* record = nullptr)
      : resolver_(std::move(resolver)), record_(record) {}

  [[nodiscard]] bool exists(const std::filesystem::path& path) const;

  /// The bytes of an ordinary file. Nothing for any other path, which may be a built-in name.
  [[nodiscard]] std::optional<std::string> readIfFile(const std::filesystem::path& path,
                                                      std::size_t mostBytes) const;

  /// Reads a pipe too. Throws InputError, with the reason, if the path cannot be read.
  [[nodiscard]] std::string read(const std::filesystem::path& path, std::size_t mostBytes) const;

 private:
  [[nodiscard]] std::string recorded(const std::filesystem::path& path, std::string bytes) const;

  FileResolver resolver_;
  FileContents* record_;
};

/// Throws InputError if there are more bytes than the limit. `name` is for the message.
void requireAtMost(std::string_view bytes, std::size_t mostBytes, const std::string& name);

/// A scene as it was saved, in any encoding.
struct SavedScene {
  std::string bytes;
  std::string name;                             ///< For messages.
  std::optional<std::filesystem::path> file{};  ///< Nothing for a built-in scene, or for text.
};

/// Reads a scene file or, if there is no such file, the built-in scene of that name.
SavedScene loadSavedScene(const std::filesystem::path& fileOrName, const SceneFiles& files);

}  // namespace marble3d
