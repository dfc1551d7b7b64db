#include <fmt/core.h>
#include <marble3d/catalog.h>

#include "core/scene/built_in.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

/// Each file opens with a one-line comment that says what it is.
std::vector<CatalogEntry> entriesOf(std::span<const BuiltIn> files) {
  std::vector<CatalogEntry> entries;
  for (const auto& [name, text] : files) {
    entries.push_back(
        {std::string(name), std::string(text.substr(2, text.find('\n') - 2)), std::string(text)});
  }
  return entries;
}

}  // namespace

std::vector<CatalogEntry> builtInScenes() { return entriesOf(embeddedScenes()); }
std::vector<CatalogEntry> builtInPalettes() { return entriesOf(embeddedPalettes()); }

std::vector<CatalogEntry> knownSteps() {
  std::vector<CatalogEntry> entries;
  for (const Word& word : vocabulary()) {
    std::string text = fmt::format("  - {}: {}\n\n", word.name, word.example);
    for (const KeyInfo& each : word.keys) {
      const std::string_view absent = each.isRequired ? key::kRequired : key::kOptional;
      text +=
          fmt::format("{:<11} {:<9} {} Takes {}{}.\n", each.name,
                      each.defaultValue.empty() ? absent : each.defaultValue, each.help,
                      key::describeValues(each),
                      each.appliesIf ? "; only " + key::describeCondition(*each.appliesIf) : "");
    }
    entries.push_back({word.name, word.summary, text});
  }
  return entries;
}

std::vector<StepInfo> stepInfos() { return {vocabulary().begin(), vocabulary().end()}; }

}  // namespace marble3d
