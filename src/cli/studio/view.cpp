#include "cli/console.h"
#include "cli/studio/commands.h"
#include "viewer/viewer.h"

namespace marble3d::cli {
namespace {

void runView(const Arguments& arguments) {
  Job job = consoleJob(arguments.has("--quiet"));
  job.inputs = Input(arguments, true).job().inputs;
  std::vector<std::filesystem::path> files = job.inputs;
  files.insert(files.begin(), arguments.text("SCENE"));
  view({files,
        [&](std::optional<std::uint64_t> seed) {
          return readSource(arguments, Input(arguments), seed);
        },
        isVolumeMode(arguments), job});
}

}  // namespace

Command viewCommand() {
  return {"view",
          "Opens a window, which reloads the scene whenever it is saved",
          {"view mine.yaml", "view glass-marble --mode volume"},
          withSceneOptions({kModeOption, kHideOption}),
          runView};
}

}  // namespace marble3d::cli
