#include "core/scene/scene_files.h"

#include "core/base/fail.h"
#include "core/base/host.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/scene/built_in.h"

namespace marble3d {

bool SceneFiles::exists(const std::filesystem::path& path) const {
  return resolver_ ? resolver_(path).has_value() : host::entryAt(path) != host::Entry::missing;
}

std::optional<std::string> SceneFiles::readIfFile(const std::filesystem::path& path,
                                                  std::size_t mostBytes) const {
  if (!resolver_) {
    if (host::entryAt(path) != host::Entry::file) return std::nullopt;
    return recorded(path, host::readFile(path, mostBytes));
  }
  std::optional<std::string> bytes = resolver_(path);
  if (!bytes) return std::nullopt;
  requireAtMost(*bytes, mostBytes, utf8Of(path));
  return recorded(path, std::move(*bytes));
}

std::string SceneFiles::read(const std::filesystem::path& path, std::size_t mostBytes) const {
  if (!resolver_) return recorded(path, host::readFile(path, mostBytes));
  std::optional<std::string> bytes = readIfFile(path, mostBytes);
  if (!bytes) refuse("{}: cannot be read: there is no such file", utf8Of(path));
  return std::move(*bytes);
}

std::string SceneFiles::recorded(const std::filesystem::path& path, std::string bytes) const {
  if (record_ != nullptr) record_->insert_or_assign(path, bytes);
  return bytes;
}

void requireAtMost(std::string_view bytes, std::size_t mostBytes, const std::string& name) {
  if (bytes.size() > mostBytes)
    refuse("{}: is larger than the limit of {} MiB", name, mostBytes / limits::kMebibyte);
}

SavedScene loadSavedScene(const std::filesystem::path& fileOrName, const SceneFiles& files) {
  const std::string name = utf8Of(fileOrName);
  if (std::optional<std::string> bytes = files.readIfFile(fileOrName, limits::kSceneBytes))
    return {std::move(*bytes), name, fileOrName};
  if (const std::optional<BuiltIn> builtIn = findBuiltIn(embeddedScenes(), name))
    return {std::string(builtIn->text), name};
  if (!fileOrName.has_extension() && !files.exists(fileOrName)) {
    refuse("{}: there is no such file or built-in scene; {}", name,
           suggestion(name, namesOf(embeddedScenes())));
  }
  return {files.read(fileOrName, limits::kSceneBytes), name, fileOrName};
}

}  // namespace marble3d
