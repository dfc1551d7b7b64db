#include <marble3d/files.h>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "io/files/file_plan.h"

namespace marble3d {
namespace {

std::filesystem::path folderOf(const std::filesystem::path& file) {
  return std::filesystem::absolute(file).parent_path();
}

/// The name by which a scene that is saved in this folder finds the same palette, if it must
/// change.
std::optional<std::string> paletteNameIn(const std::filesystem::path& folder,
                                         const std::filesystem::path& ownFolder,
                                         const std::filesystem::path& palette) {
  std::error_code unknown;
  if (palette.is_absolute() || std::filesystem::equivalent(folder, ownFolder, unknown))
    return std::nullopt;
  if (std::filesystem::is_regular_file(ownFolder / palette, unknown))
    return utf8Of(std::filesystem::proximate(ownFolder / palette, folder));
  if (std::filesystem::is_regular_file(folder / palette, unknown)) {
    refuse("{}: would take the place of the scene's palette {}; choose another folder",
           utf8Of(folder / palette), excerpt(utf8Of(palette)));
  }
  return std::nullopt;
}

}  // namespace

void writeScene(const Document& document, const std::filesystem::path& file,
                const Monitor& monitor) {
  Job job{monitor};
  Document saved = document;
  std::optional<std::string> renamed;
  if (const std::optional<std::string> palette = document.scalar({"palette"})) {
    const std::filesystem::path ownFolder = folderOf(document.file().value_or("scene"));
    job.inputs.push_back(ownFolder / pathFromUtf8(*palette));
    renamed = paletteNameIn(folderOf(file), ownFolder, pathFromUtf8(*palette));
    if (renamed) saved.set({"palette"}, Document::quote(*renamed));
  }
  FilePlan files(file, job);
  files.add(file).write(saved.bytes());
  files.commit();
  if (renamed)
    job.say(fmt::format("{}: its palette is now {}, which is the same file", utf8Of(file),
                        excerpt(*renamed)));
}

}  // namespace marble3d
