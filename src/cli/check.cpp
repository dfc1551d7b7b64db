#include <fmt/format.h>

#include "base/color.h"
#include "base/text.h"
#include "cli/console.h"
#include "cli/input.h"

namespace marble3d::cli {
namespace {

std::string summaryOf(const SceneData& scene) {
  std::string text =
      fmt::format("{}: valid\nbounds: [{}] to [{}]\ntile: {}\nseed: {}\n", scene.source.name,
                  fmt::join(scene.bounds.min, ", "), fmt::join(scene.bounds.max, ", "),
                  describeTiling(scene.tiledAxes), scene.seed);
  text += fmt::format("inks: {}\n", scene.inks.size());
  for (int n = 0; const Ink& ink : scene.inks) {
    text += fmt::format("  {:<3} {:<9} {}{}\n", n, toHex(ink.color), jsonString(ink.name),
                        n == scene.background ? " (background)" : "");
    ++n;
  }
  text += fmt::format("steps: {}, after expansion\n", scene.steps.size());
  for (const auto& [word, count] : scene.wordCounts)
    text += fmt::format("  {:<6} {}\n", count, word);
  if (!scene.notes.empty()) text += "notes:\n";
  for (const auto& [place, note] : scene.notes) text += fmt::format("  {}\n", note.text);
  return text;
}

void runCheck(const Arguments& arguments) {
  const Input input(arguments, true);
  if (input.file() != nullptr) {
    printResult(fmt::format("{}: {} voxels\n", arguments.text("SCENE"),
                            describeSize(input.voxels().size())));
    if (!input.file()->recipe()) return;
  }
  printResult(summaryOf(SceneData::of(input.scene())));
  if (input.quality().samples > 0)
    printResult(fmt::format("samples: {}\n", input.quality().samples));
  if (input.quality().precise) printResult("precise: true\n");
}

}  // namespace

Command checkCommand() {
  return {"check",
          "Validates a scene or a volume, and summarises it",
          {"check mine.yaml"},
          withSceneOptions({}),
          runCheck};
}

}  // namespace marble3d::cli
