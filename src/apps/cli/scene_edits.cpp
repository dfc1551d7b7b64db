#include "apps/cli/scene_edits.h"

#include <marble3d/files.h>

#include "apps/cli/console.h"

namespace marble3d::cli {
namespace {

bool isVolume(const std::filesystem::path& file) {
  return hasExtension(file, ".vti") || hasExtension(file, ".pvti");
}

}  // namespace

Option sceneOutputOption() {
  return {"--output", "FILE", "Writes the changed scene to this file, or to standard output for -",
          "the scene file is rewritten"};
}

Document openDocument(const Arguments& arguments) {
  const std::string& name = arguments.text("SCENE");
  const std::filesystem::path path = pathFromUtf8(name);
  if (isVolume(path)) throw InputError(name + ": is a volume, and only a scene file can be edited");
  Document document = Document::load(path);
  if (!arguments.has("--output") && (!document.file() || !std::filesystem::is_regular_file(path)))
    throw InputError(name + ": is not a file that can be rewritten; give a file to write with -o");
  return document;
}

void saveDocument(const Arguments& arguments, const Document& document, bool hasChanged) {
  const bool hasOutput = arguments.has("--output");
  if (hasOutput && arguments.text("--output") == "-") return printResult(document.bytes());
  const std::filesystem::path file = arguments.path(hasOutput ? "--output" : "SCENE");
  if (isVolume(file))
    throw InputError(utf8Of(file) + ": would be taken for a volume; name a .yaml file");
  if (hasOutput || hasChanged) writeScene(document, file, consoleMonitor(arguments));
}

}  // namespace marble3d::cli
