#include "apps/cli/console.h"
#include "apps/cli/scene_edits.h"

namespace marble3d::cli {
namespace {

void runPin(const Arguments& arguments) {
  Document document = openDocument(arguments);
  std::ignore = document.scene();  // A scene with errors has no look to keep.
  const int count = document.pin();
  saveDocument(arguments, document, count > 0);
  if (arguments.has("--quiet")) return;
  printMessage(count == 0 ? "every random step is pinned already"
                          : fmt::format("pinned {} step{}", count, count == 1 ? "" : "s"));
}

}  // namespace

Command pinCommand() {
  return {"pin",
          "Gives each random step an id, so that later edits keep the step's random numbers",
          {"pin mine.yaml", "pin bouquet -o pinned.yaml"},
          {required("SCENE", "", "A scene file, or a built-in scene from 'marble3d list'"),
           sceneOutputOption()},
          runPin};
}

}  // namespace marble3d::cli
