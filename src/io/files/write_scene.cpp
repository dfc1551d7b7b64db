#include <marble3d/files.h>

#include <set>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "core/document/yaml_tree.h"
#include "core/scene/picture_files.h"
#include "core/scene/picture_paths.h"
#include "io/files/file_plan.h"
#include "io/system/paths.h"

namespace marble3d {
namespace {

std::filesystem::path folderOf(const std::filesystem::path& file) {
  return fullPathOf(file).parent_path();
}

/// A value that names another file.
struct FileKey {
  ScenePath path;
  std::string_view kind;  ///< For messages.
};

/// The name by which a scene that is saved in this folder finds the same file, if it must change.
std::optional<std::string> nameIn(const std::filesystem::path& folder,
                                  const std::filesystem::path& ownFolder,
                                  const std::filesystem::path& name, std::string_view kind) {
  std::error_code unknown;
  if (name.is_absolute() || isSameFile(folder, ownFolder)) return std::nullopt;
  if (std::filesystem::is_regular_file(ownFolder / name, unknown)) {
    // Forward slashes, so that the scene opens on every system.
    const std::u8string relative =
        targetOf(ownFolder / name).lexically_proximate(targetOf(folder)).generic_u8string();
    return std::string(relative.begin(), relative.end());
  }
  if (std::filesystem::is_regular_file(folder / name, unknown)) {
    refuse("{}: would take the place of the scene's {} {}; choose another folder",
           utf8Of(folder / name), kind, excerpt(utf8Of(name)));
  }
  return std::nullopt;
}

}  // namespace

void writeScene(const Document& document, const std::filesystem::path& file,
                const Monitor& monitor) {
  Job job{monitor};
  std::vector<FileKey> named{{{"palette"}, "palette"}};
  for (ScenePath& path : picturePathsOf(document)) named.push_back({std::move(path), "picture"});
  const std::filesystem::path ownFolder = folderOf(document.file().value_or("scene"));
  std::vector<SceneEdit> edits;
  std::set<std::string> notes;
  for (const auto& [path, kind] : named) {
    const std::optional<std::string> name = document.scalar(path);
    if (!name || isDataUri(*name)) continue;
    job.inputs.push_back(ownFolder / pathFromUtf8(*name));
    const auto renamed = nameIn(folderOf(file), ownFolder, pathFromUtf8(*name), kind);
    if (!renamed) continue;
    edits.push_back({SceneEdit::Action::set, path, Document::quote(*renamed)});
    notes.insert(fmt::format("{}: its {} is now {}, which is the same file", utf8Of(file), kind,
                             excerpt(*renamed)));
  }
  Document saved = document;
  saved.apply(edits);
  FilePlan files(file, job);
  files.add(file).write(saved.bytes());
  files.commit();
  for (const std::string& note : notes) job.say(note);
}

}  // namespace marble3d
