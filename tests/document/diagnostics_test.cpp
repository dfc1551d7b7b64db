// Errors as data, all at once, with their fixes; and the keys' descriptions that they come from.
#include "core/base/base64.h"
#include "io/encoding/png.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

using ErrorKind = Diagnostic::Kind;

std::vector<Diagnostic> errorsOf(const Document& document) {
  std::vector<Diagnostic> all = document.check();
  std::erase_if(
      all, [](const Diagnostic& each) { return each.severity != Diagnostic::Severity::error; });
  return all;
}

constexpr std::string_view kFaulty = R"(sead: 3
inks: {slate: {color: gray, opacity: 2, metallic: -1}, bad: "#12"}
steps:
  - clouds: {ink: slat, cover: 1.5, octaves: 0, name: haze}
  - storke: {from: [0, 0, 0], to: [1, 0], raech: 0.1}
  - scatter: {count: 50, steps: [drop: {}]}
  - layers: {inks: [bad, nothing], spacing: 1}
)";

TEST(Diagnostics, GiveEveryErrorOnceWithItsKindAndPlace) {
  using enum Diagnostic::Kind;
  std::vector<std::tuple<int, int, ErrorKind>> found;
  for (const Diagnostic& error : errorsOf(Document::parse(kFaulty)))
    found.emplace_back(error.line, error.column, error.kind);
  const decltype(found) expected{
      {1, 1, unknownKey},    {2, 38, invalidValue}, {2, 51, invalidValue}, {2, 61, invalidValue},
      {4, 19, unknownInk},   {4, 32, invalidValue}, {4, 46, invalidValue}, {5, 5, unknownStep},
      {5, 35, invalidValue}, {5, 43, unknownKey},   {6, 40, missingKey},   {6, 40, missingKey},
      {7, 26, unknownInk},   {7, 36, noEffect}};
  EXPECT_EQ(found, expected);
  EXPECT_EQ(std::ranges::count(refusalOf(std::string(kFaulty)), '\n'), 13);
}

TEST(Diagnostics, HaveThePathAndTheNameOfTheirStep) {
  const std::vector<Diagnostic> errors = errorsOf(Document::parse(kFaulty));
  EXPECT_EQ(errors[5].path, (ScenePath{"steps", 0, "clouds", "cover"}));
  EXPECT_EQ(errors[5].text(),
            "scene:4:32: 'cover' must be from 0 to 1, not 1.5 (in the step 'haze')");
  EXPECT_EQ(errors[10].path, (ScenePath{"steps", 2, "scatter", "steps", 0, "drop"}));
}

TEST(Diagnostics, StopAtAHundredErrors) {
  std::string text = "steps:\n";
  for (int n = 0; n < 500; ++n) text += "  - clouds: {ink: red, cover: 2}\n";
  Document document = Document::parse(text);
  EXPECT_EQ(errorsOf(document).size(), 101U);
  EXPECT_EQ(document.fix().size(), 500U);
  EXPECT_THAT(errorsOf(document), testing::IsEmpty());
}

TEST(Fix, CorrectsWhatHasOneClearFixAndLeavesTheRest) {
  Document document = Document::parse(kFaulty);
  document.fix();
  EXPECT_EQ(document.bytes(), R"(seed: 3
inks: {slate: {color: gray, opacity: 1, metallic: 0}, bad: "#12"}
steps:
  - clouds: {ink: slate, cover: 1, octaves: 0, name: haze}
  - stroke: {from: [0, 0, 0], to: [1, 0], reach: 0.1}
  - scatter: {count: 50, steps: [drop: {}]}
  - layers: {inks: [bad, nothing]}
)");
  EXPECT_FALSE(
      errorsOf(Document::parse("inks: {vein1: red, vein2: red}\nbackground: vein3")).at(0).fix);
}

TEST(Fix, NeverGuessesAtARealWordOrActsOnAFollowOnError) {
  for (const std::string text :
       {"steps: [veins: {ink: red, disabled: true}]",
        "steps: [spot: {ink: red, radius: 1, fade: 0.5}]", "steps: [vortex: {angle: 30, speed: 3}]",
        "steps: [ring: {radius: 0.2}]", "title: My marble", "inks: {vein1: red}\nbackground: vein2",
        "steps: [layers: {inks: [red], type: cells, spacing: 0.3}]",
        "box: {max: [9, 9, 9]}\ntile: true\nsteps: [drop: {radius: 3, ink: red}]"}) {
    Document document = Document::parse(text);
    document.fix();
    EXPECT_EQ(document.bytes(), text);
  }
  for (const char* oneSlip :
       {"steps: [ring: {radius: 0.2}]", "title: My marble", "steps: [veins: {ink:red}]"})
    EXPECT_EQ(errorsOf(Document::parse(oneSlip)).size(), 1U) << oneSlip;
}

TEST(Fix, TakesTheNearestValueThatIsAllowed) {
  Document document = Document::parse(
      "tile: true\nsteps: [turn: {angle: -20}, turbulence: "
      "{octaves: 99}]");
  document.fix();
  EXPECT_EQ(document.get({"steps"}), "[{turn: {angle: 0}}, {turbulence: {octaves: 12}}]");
}

TEST(Fix, MakesEveryBuiltInSceneTileOrSaysWhyNot) {
  for (const CatalogEntry& entry : builtInScenes()) {
    Document document = Document::parse(entry.text);
    document.set({"tile"}, "true");
    const std::size_t errors = errorsOf(document).size();
    const std::size_t fixed = document.fix().size();
    if (entry.name == "calacatta-gold") {
      EXPECT_EQ(errors, 5U);
      EXPECT_EQ(fixed, 5U);
    }
    for (const Diagnostic& left : errorsOf(document)) EXPECT_FALSE(left.fix) << left.text();
    if (errors > 0 && errorsOf(document).empty()) {
      EXPECT_LT(seamsOf(Marble(document.scene())).repainted, 0.005) << entry.name;
    }
  }
}

/// Sets a key of a step's example, and any key that it depends on.
class KeyTrial {
 public:
  KeyTrial(const StepInfo& step, const KeyInfo& key) : step_(&step), key_(&key) {}

  /// The errors at the key. `applies` picks whether its condition holds.
  [[nodiscard]] std::vector<ErrorKind> errorsWith(const std::string& value,
                                                  bool applies = true) const {
    Document document =
        Document::parse(fmt::format("steps: [{}: {}]", step_->name, step_->example));
    if (key_->appliesIf) arrange(document, *key_->appliesIf, applies);
    document.set(pathOf(key_->name), value);
    std::vector<ErrorKind> kinds;
    for (const Diagnostic& error : errorsOf(document)) {
      if (error.path == pathOf(key_->name)) kinds.push_back(error.kind);
    }
    return kinds;
  }

  static std::string usualValueOf(const KeyInfo& key) {
    using enum KeyInfo::Kind;
    const std::map<KeyInfo::Kind, std::string> values{{point, "[0.1, 0, 0]"},
                                                      {offset, "[0.1, 0, 0]"},
                                                      {points, "[[0, 0, 0], [0.5, 0, 0]]"},
                                                      {direction, "[1, 2, 3]"},
                                                      {flag, "true"},
                                                      {ink, "red"},
                                                      {inks, "[red]"},
                                                      {steps, "[turbulence: {}]"},
                                                      {maps, "{radius: 0.5}"},
                                                      {count, "1"},
                                                      {counts, "1"},
                                                      {seed, "1"}};
    if (key.kind == picture)
      return R"("data:image/png;base64,)" + toBase64(encodePng(Picture({1, 1})).bytes()) + '"';
    return key.kind == choice          ? key.choices.back()
           : values.contains(key.kind) ? values.at(key.kind)
                                       : "0.2";
  }

 private:
  [[nodiscard]] ScenePath pathOf(const std::string& key) const {
    return {"steps", 0, step_->name, key};
  }

  void arrange(Document& document, const KeyCondition& condition, bool holds) const {
    const KeyInfo& other = *std::ranges::find(step_->keys, condition.key, &KeyInfo::name);
    if (condition.test == KeyCondition::Test::isOneOf) {
      document.set(pathOf(other.name),
                   *std::ranges::find_if(other.choices, [&](const std::string& choice) {
                     return (std::ranges::count(condition.values, choice) > 0) == holds;
                   }));
    } else if ((condition.test == KeyCondition::Test::isWritten) == holds) {
      document.set(pathOf(other.name), usualValueOf(other));
    } else if (document.get(pathOf(other.name))) {
      document.remove(pathOf(other.name));
    }
  }

  const StepInfo* step_;
  const KeyInfo* key_;
};

TEST(KeyDescriptions, SayWhatTheReaderAcceptsAndRefuses) {
  for (const StepInfo& step : stepInfos()) {
    for (const KeyInfo& key : step.keys) {
      SCOPED_TRACE(step.name + " " + key.name);
      const KeyTrial trial(step, key);
      const std::string usual = KeyTrial::usualValueOf(key);
      EXPECT_THAT(trial.errorsWith(usual), testing::IsEmpty());
      if (key.appliesIf) {
        EXPECT_THAT(trial.errorsWith(usual, false), ElementsAre(ErrorKind::noEffect));
      }
      if (key.max) {
        EXPECT_THAT(trial.errorsWith(fmt::format("{}", *key.max + 1)),
                    ElementsAre(ErrorKind::invalidValue));
      }
      if (key.kind == KeyInfo::Kind::number || key.kind == KeyInfo::Kind::numbers) {
        EXPECT_EQ(trial.errorsWith("-0.2").empty(), !key.isPositive && !key.min);
      }
    }
  }
}

}  // namespace
}  // namespace marble3d::test
