// The commands `list`, `new` and `steps`.
#include <marble3d/catalog.h>
#include <marble3d/files.h>

#include <fstream>

#include "apps/cli/console.h"

namespace marble3d::cli {
namespace {

constexpr std::string_view kSchemaFile = "marble3d.schema.json";

void printSummaries(const std::vector<CatalogEntry>& entries, int nameWidth) {
  for (const CatalogEntry& entry : entries)
    printResult(fmt::format("{:<{}} {}\n", entry.name, nameWidth, entry.summary));
}

CatalogEntry entryNamed(const std::string& name, const std::vector<CatalogEntry>& entries,
                        std::string_view complaint) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const CatalogEntry& entry : entries) names.push_back(entry.name);
  return entries[choose(name, names, complaint)];
}

void runList(const Arguments& arguments) {
  printSummaries(arguments.has("--palettes") ? builtInPalettes() : builtInScenes(), 15);
}

/// Writes the schema beside a scene, unless another program's file has its name. Says whether it
/// did.
bool writeSchemaBeside(const std::filesystem::path& scene) {
  const std::filesystem::path file = scene.parent_path() / kSchemaFile;
  const std::string schema = sceneSchema();
  std::string firstLine;
  std::getline(std::ifstream(file), firstLine);
  const bool isOurs = firstLine == schema.substr(0, schema.find('\n'));
  if (scene.filename() == kSchemaFile || (std::filesystem::exists(file) && !isOurs)) return false;
  writeFile(file, schema);
  return true;
}

void runNew(const Arguments& arguments) {
  const CatalogEntry scene =
      entryNamed(arguments.text("NAME"), builtInScenes(), "there is no built-in scene");
  Document document = Document::parse(scene.text);
  document.pin();
  const std::string name =
      arguments.has("--output") ? arguments.text("--output") : scene.name + ".yaml";
  if (name == "-") return printResult(document.bytes());
  const std::filesystem::path file = pathFromUtf8(name);
  if (std::filesystem::exists(file))
    throw InputError(name + ": already exists; choose another name with -o");
  // This comment is how VS Code's YAML extension, and other editors, find a file's schema.
  const bool hasSchema = writeSchemaBeside(file);
  writeFile(file,
            (hasSchema ? fmt::format("# yaml-language-server: $schema={}\n", kSchemaFile) : "") +
                document.bytes());
  if (arguments.has("--quiet")) return;
  printMessage(fmt::format("wrote {}; 'marble3d render' shows it, and the editor opens it", name));
  printMessage(fmt::format(
      fmt::runtime(hasSchema
                       ? "wrote {} beside it, which gives completion in a text editor"
                       : "{} beside it is another file, so a text editor will give no completion"),
      kSchemaFile));
}

void runSteps(const Arguments& arguments) {
  if (arguments.has("--schema")) {
    if (arguments.has("STEP"))
      throw InputError("--schema describes every step; leave out the step's name");
    return printResult(sceneSchema());
  }
  if (!arguments.has("STEP")) return printSummaries(knownSteps(), 11);
  const CatalogEntry step = entryNamed(arguments.text("STEP"), knownSteps(), "there is no step");
  printResult(fmt::format("{}\n\n{}", step.summary, step.text));
}

}  // namespace

Command listCommand() {
  return {"list",
          "Lists the built-in scenes",
          {"list", "list --palettes"},
          {{"--palettes", "", "Lists the built-in palettes instead"}},
          runList};
}

Command newCommand() {
  return {"new",
          "Writes a built-in scene to a file, pinned and ready to edit",
          {"new carrara", "new agate -o mine.yaml"},
          {required("NAME", "", "A built-in scene, from 'marble3d list'"),
           {"--output", "FILE", "A file that does not exist yet, or - for standard output",
            "NAME.yaml"}},
          runNew};
}

Command stepsCommand() {
  return {"steps",
          "Lists the steps that a scene may hold, or describes the keys of one step",
          {"steps veins", "steps", "steps --schema"},
          {{"STEP", "", "The step to describe"},
           {"--schema", "",
            "Prints a JSON Schema of scene files, for completion and checks in a text editor"}},
          runSteps};
}

}  // namespace marble3d::cli
