#include <fmt/core.h>

#include "cli/arguments.h"
#include "cli/console.h"
#include "scene/vocabulary.h"

namespace marble3d::cli {
namespace {

void printWord(const Word& word) {
  printResult(fmt::format("{}\n\n  - {}: {}\n\n", word.summary, word.name, word.example));
  for (const Key& key : word.keys) {
    printResult(fmt::format("{:<11} {:<9} {}\n", key.name, key.fallback, key.help));
  }
}

void runSteps(const Arguments& arguments) {
  std::vector<std::string> names;
  for (const Word& word : vocabulary()) {
    names.emplace_back(word.name);
    if (!arguments.has("STEP")) printResult(fmt::format("{:<11} {}\n", word.name, word.summary));
  }
  if (arguments.has("STEP")) printWord(vocabulary().at(arguments.choice("STEP", names)));
}

}  // namespace

Command stepsCommand() {
  return {"steps",
          "Names the steps that a scene may hold, or gives the keys of one",
          {"steps veins", "steps"},
          {{"STEP", "", "The step to describe"}},
          runSteps};
}

}  // namespace marble3d::cli
