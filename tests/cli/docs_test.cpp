// Runs the examples in the README, the docs and the help, and keeps the reference current.
#include <fcntl.h>
#include <unistd.h>

#include <fstream>
#include <regex>

#include "core/base/text.h"
#include "core/scene/masks.h"
#include "core/scene/vocabulary.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

std::string keyTable(std::span<const KeyInfo> keys) {
  std::string table = "| Key | Takes | Default | Meaning |\n|---|---|---|---|\n";
  for (const KeyInfo& each : keys) {
    const std::string fallback = !each.defaultValue.empty() ? fmt::format("`{}`", each.defaultValue)
                                 : each.isRequired          ? "required"
                                                            : "optional";
    table += fmt::format(
        "| `{}` | {} | {} | {}{} |\n", each.name, key::describeValues(each), fallback, each.help,
        each.appliesIf ? fmt::format(" Applies only {}.", key::describeCondition(*each.appliesIf))
                       : "");
  }
  return table;
}

TEST(Docs, TheReferenceIsCurrent) {
  std::string text = fmt::format(
      "# Scene reference\n\n<!-- scripts/pictures writes this page from the keys in "
      "src/core/scene/. -->\n\n"
      "[Writing scenes](scenes.md) explains values, patterns and tiling. Lengths that you write "
      "are in the scene's units. A step's\n"
      "default length is a multiple of half the longest side of the bounds. Each picture shows the "
      "plane z = 0 after the example.\n"
      "Steps that only move the fluid are shown acting on stripes.\n\n"
      "## Scene\n\n{}\n## Ink\n\n{}\n## Keys of every step\n\n{}\n## Keys of a mask\n\n"
      "A [mask](directing.md#masks) is the value of `where`.\n\n{}",
      keyTable(sceneKeys()), keyTable(std::ranges::find(sceneKeys(), "inks", &KeyInfo::name)->keys),
      keyTable(commonStepKeys()), keyTable(whereKey().keys));
  for (const KeyInfo& key : whereKey().keys) {
    if (!key.keys.empty())
      text += fmt::format("\nThe keys of a mask's `{}`:\n\n{}", key.name, keyTable(key.keys));
  }
  for (const Word& word : vocabulary()) {
    text += fmt::format(
        "\n## {0}\n\n{1}\n\n![{0}](../data/pictures/steps/{0}.png)\n\n```yaml\n- {0}: "
        "{2}\n```\n\n{3}",
        word.name, word.summary, word.example,
        keyTable(std::span(word.keys).first(word.keys.size() - commonStepKeys().size())));
  }
  if (std::getenv("MARBLE3D_WRITE_REFERENCE") != nullptr)
    std::ofstream(projectFile("docs/reference.md")) << text;
  EXPECT_TRUE(readFile(projectFile("docs/reference.md")) == text) << "run scripts/pictures";
}

/// C++ in the docs is copied from these, which other tests run.
std::string codeThatIsRun() {
  std::string code = readFile(projectFile("src/core/steps/shift.h")) +
                     readFile(projectFile("src/core/formulas/shift.h")) +
                     readFile(projectFile("src/core/scene/words/shears.cpp"));
  for (const std::string& name : stemsIn("tests/package", ".cpp"))
    code += readFile(projectFile("tests/package/" + name + ".cpp"));
  return code;
}

/// Holds the files that the examples name, and runs commands at a small size.
class Examples : public testing::TestWithParam<std::string> {
 protected:
  Examples() {
    for (const char* name : {"mine.yaml", "scene.yaml"}) box.write(name, kLopsided);
    box.write("island.yaml", "steps: [clouds: {ink: gray}]");
    for (const char* name : {"vase.obj", "bust.obj"}) box.write(name, ballObj(6));
    fs::copy(projectFile("tests/models/cases/cube-20mm.stl"), box / "scan.stl");
    box.write("statue.obj", "usemtl stone\n" + ballObj(6));
    box.run({"bake", "mine.yaml", "statue.obj", "-o", "statue.glb", "--size", "16"});
    box.write("points.csv", "x,y,z\n0,0,0\n");
    fs::create_directory_symlink(projectFile("scenes"), box / "scenes");
    box.run({"volume", "carrara", "-o", "carrara.vti", "--size", "8"});
  }

  void runIfCommand(std::string_view line) {
    std::smatch match;
    const std::string text(line);
    if (!std::regex_search(
            text, match,
            std::regex(
                "^ *(?:(?:mpirun|srun \\S+) -n \\d+ )?(?:marble3d|scripts/run) ([a-z][^#<]*)")))
      return;
    const std::string arguments = match[1];
    Words words;
    for (const std::string_view word : split(arguments, ' ')) {
      if (!word.empty()) words.emplace_back(word);
    }
    for (const char* large : {"--size", "--triangles", "--frames"}) {
      if (const auto at = std::ranges::find(words, large); at != words.end())
        words.erase(at, at + 2);
    }
    const std::string command = words[0];
    if (command == "volume") words.insert(words.end(), {"--size", "16"});
    if (command == "slice" || command == "render" ||
        (command == "bake" && arguments.find("--edge") == std::string::npos))
      words.insert(words.end(), {"--size", "64"});
    if (command == "animate") words.insert(words.end(), {"--size", "32", "--frames", "3"});
    if (command == "surfaces" || command == "deform")
      words.insert(words.end(), {"--triangles", "2000"});
    if (command == "new" && std::ranges::count(words, "mine.yaml") > 0)
      fs::remove(box / "mine.yaml");
    // With no display, `view` gets as far as reading its scene.
    const Outcome outcome = box.attempt(words, [] {
      unsetenv("DISPLAY");
      dup2(open("points.csv", O_RDONLY), STDIN_FILENO);
    });
    EXPECT_THAT(outcome, command == "view" ? Fails(1, "display") : Fails(0, "")) << line;
    if (command == "new") box.write("mine.yaml", kLopsided);
  }

  Sandbox box;
};

TEST_P(Examples, Work) {
  if (!GetParam().ends_with(".md")) {
    const std::string help = box.run({GetParam(), "--help"}).out;
    for (const std::string_view line : split(help, '\n')) runIfCommand(line);
    return;
  }
  const fs::path page = projectFile(GetParam());
  const std::string text = readFile(page);
  std::string language;
  std::string block;
  for (const std::string_view line : split(text, '\n')) {
    if (!line.starts_with("```")) {
      block += fmt::format("{}\n", line);
      if (language == "sh") runIfCommand(line);
      continue;
    }
    if (language == "yaml") {
      EXPECT_NO_THROW(Marble(Scene::parse((block.starts_with('-') ? "steps:\n" : "") + block))
                          .write(box / "a.vti", {4, 4, 4}))
          << block;
    } else if (language == "cpp") {
      EXPECT_NE(codeThatIsRun().find(block), std::string::npos) << block;
    }
    language = line.substr(3);
    block.clear();
  }
  const std::regex link("\\]\\(([^)#: ]+)[#)]");
  for (std::sregex_iterator found(text.begin(), text.end(), link); found != std::sregex_iterator();
       ++found) {
    EXPECT_TRUE(fs::exists(page.parent_path() / (*found)[1].str())) << (*found)[1];
  }
}

Words pagesAndCommands() {
  Words all{"README.md", "volume", "shader", "slice", "render", "view", "animate", "plugin", "bake",
            "surfaces",  "deform", "trace",  "check", "pin",    "list", "new",     "steps"};
  for (const std::string& page : stemsIn("docs", ".md")) all.push_back("docs/" + page + ".md");
  return all;
}

INSTANTIATE_TEST_SUITE_P(, Examples, testing::ValuesIn(pagesAndCommands()), nameAfter);

}  // namespace
}  // namespace marble3d::test
