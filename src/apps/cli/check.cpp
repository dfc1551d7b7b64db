#include <algorithm>

#include "apps/cli/console.h"
#include "apps/cli/input.h"
#include "apps/cli/scene_edits.h"

namespace marble3d::cli {
namespace {

void printCheck(const Arguments& arguments) {
  const SolidTexture texture = openTexture(arguments, {});
  printResult(texture.check());
  if (!texture.hasScene() || texture.isStored()) return;
  for (const Diagnostic& hint : texture.scene().diagnostics()) {
    if (hint.kind == Diagnostic::Kind::unpinned)
      printResult(
          fmt::format("{}; 'marble3d pin' adds the ids, and keeps the look\n", hint.text()));
  }
}

/// What can be fixed is saved, even if other errors remain.
void fixScene(const Arguments& arguments) {
  for (const char* sampling : {"--samples", "--precise"}) {
    if (arguments.has(sampling))
      throw InputError(fmt::format("{} plays no part in --fix; leave it out", sampling));
  }
  const SceneOptions options = readSceneOptions(arguments);
  Document document = openDocument(arguments);
  const std::vector<Diagnostic> fixed = document.fix(options);
  saveDocument(arguments, document, !fixed.empty());
  const bool isQuiet = arguments.has("--quiet");
  for (const Diagnostic& error : fixed) {
    if (!isQuiet)
      printMessage(fmt::format("{}:{}:{}: fixed: {}", error.file, error.line, error.column,
                               error.fix->summary));
  }
  std::ignore = document.scene(options);
  if (!isQuiet) printMessage(fixed.empty() ? "there is nothing to fix" : "the scene is now valid");
}

void runCheck(const Arguments& arguments) {
  if (arguments.has("--fix")) return fixScene(arguments);
  if (arguments.has("--output"))
    throw InputError("--output is for --fix; add that, or leave it out");
  printCheck(arguments);
}

}  // namespace

Command checkCommand() {
  return {"check",
          "Lists all the errors in a scene or a volume, or summarises it if it has none",
          {"check mine.yaml", "check mine.yaml --fix"},
          withSceneOptions(
              {{"--fix", "",
                "Corrects the errors that have one clear fix, such as a value that cannot tile"},
               sceneOutputOption()}),
          runCheck};
}

}  // namespace marble3d::cli
