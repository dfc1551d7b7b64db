// The commands `list` and `new`.
#include "base/fail.h"
#include "base/text.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "scene/built_in.h"
#include "system/output_files.h"

namespace marble3d::cli {
namespace {

void runList(const Arguments& arguments) {
  const bool palettes = arguments.has("--palettes");
  for (const BuiltIn& entry : palettes ? embeddedPalettes() : embeddedScenes()) {
    // Each file opens with a one-line comment that says what it is.
    printResult(
        fmt::format("{:<15} {}\n", entry.name, entry.text.substr(2, entry.text.find('\n') - 2)));
  }
}

void runNew(const Arguments& arguments) {
  const std::string& name = arguments.text("NAME");
  const std::optional<BuiltIn> scene = findBuiltIn(embeddedScenes(), name);
  if (!scene) {
    refuse("there is no built-in scene {}; {}", excerpt(name),
           suggestion(name, namesOf(embeddedScenes())));
  }
  const std::string path =
      arguments.has("--output") ? arguments.text("--output") : fmt::format("{}.yaml", scene->name);
  if (path == "-") return printResult(scene->text);
  if (std::filesystem::exists(path))
    refuse("{}: already exists; choose another name with -o", path);
  OutputFiles files;
  files.create(path).write(scene->text);
  files.commit();
  consoleJob(arguments.has("--quiet"))
      .say(fmt::format("wrote {}; 'marble3d view' shows it as you edit", path));
}

}  // namespace

Command listCommand() {
  return {"list",
          "Names the built-in scenes",
          {"list", "list --palettes"},
          {{"--palettes", "", "Names the built-in palettes instead"}},
          runList};
}

Command newCommand() {
  return {"new",
          "Writes a built-in scene to a file, to be edited",
          {"new carrara", "new agate -o mine.yaml"},
          {{"NAME", "", "A name from 'marble3d list'", true},
           {"--output", "FILE",
            "A file that does not exist yet, or - for standard output [NAME.yaml]"}},
          runNew};
}

}  // namespace marble3d::cli
