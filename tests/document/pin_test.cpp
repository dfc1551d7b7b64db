// The keys id, name and enabled, and pinning.
#include "core/scene/vocabulary.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

/// The colours and the origins of some points.
std::vector<double> lookOf(const Document& document, std::uint64_t seed = 0) {
  std::vector<double> look;
  for (const Sample& sample : Sampler(document.scene({.seed = seed})).sample(randomPoints(64)))
    look.insert(look.end(), {sample.origin.x(), sample.origin.y(), 1.0 * sample.color.red,
                             1.0 * sample.color.blue});
  return look;
}

std::vector<double> lookOf(const std::string& text) { return lookOf(Document::parse(text)); }

bool isPinned(const Document& document) {
  return std::ranges::count(document.check(), Diagnostic::Kind::unpinned, &Diagnostic::kind) == 0;
}

class PinnedScene : public testing::TestWithParam<std::string> {};

TEST_P(PinnedScene, LooksTheSameOncePinnedAndIsPinnedOnlyOnce) {
  const Document original = Document::load(projectFile(GetParam()));
  Document pinned = original;
  EXPECT_EQ(pinned.pin() == 0, isPinned(original));
  for (const std::uint64_t seed : {0, 77}) EXPECT_EQ(lookOf(pinned, seed), lookOf(original, seed));
  EXPECT_TRUE(isPinned(pinned));
  const std::string once = pinned.bytes();
  EXPECT_EQ(pinned.pin(), 0);
  EXPECT_EQ(pinned.bytes(), once);
  EXPECT_GE(std::ranges::count(once, '#'), std::ranges::count(original.bytes(), '#'));
}

Words storedScenes() {
  Words files;
  for (const std::string folder : {"scenes", "data/compatibility"}) {
    for (const std::string& name : stemsIn(folder, ".yaml"))
      files.push_back(fmt::format("{}/{}.yaml", folder, name));
  }
  return files;
}

INSTANTIATE_TEST_SUITE_P(, PinnedScene, testing::ValuesIn(storedScenes()), nameAfter);

TEST(Pin, GivesAnIdToExactlyThoseStepsThatChangeWithTheSeed) {
  Words steps{"layers: {inks: [red, blue]}",
              "layers: {inks: [red, blue, gold], shuffle: yes}",
              "layers: {inks: [red, blue], shape: cells}",
              "jiggle: {axis: random}",
              "stroke: {from: [0, 0, 0], to: [1, 0, 0], reach: {speed: 1, size: 1, viscosity: 5}}",
              "repeat: {count: 2, steps: {clouds: {ink: red, seed: 1}}}"};
  for (const Word& word : vocabulary())
    steps.push_back(fmt::format("{}: {}", word.name, word.example));
  for (const std::string& step : steps) {
    Document document = Document::parse("steps:\n  - " + step);
    EXPECT_EQ(document.pin() > 0, lookOf(document, 1) != lookOf(document, 2)) << step;
  }
}

TEST(Pin, MakesASmallEditASmallChange) {
  Document document = Document::parse(
      "steps: [scatter: {count: 9, steps: [turbulence: {octaves: 1, strength: 0.01}]}]");
  const auto moveByEdit = [](Document edited) {
    const Points points = randomPoints(50);
    const Points before = Sampler(edited.scene()).forward(points);
    edited.set({"steps", 0, "scatter", "steps", 0, "turbulence", "strength"}, "0.010001");
    edited.insert({"steps", 0, "scatter", "steps", 0}, "spot: {ink: red, radius: 0.1}");
    return distanceWithin(Sampler(edited.scene()).forward(points), before);
  };
  EXPECT_GT(moveByEdit(document), 0.05);
  EXPECT_EQ(document.pin(), 2);
  EXPECT_LT(moveByEdit(document), 1e-3);
}

TEST(Pin, LeavesANewStepItsOwnRandomNumbers) {
  const std::string shift = "shift: {by: {between: [[0, 0, 0], [1, 1, 1]]}}";
  for (const bool isInPattern : {false, true}) {
    Document document =
        Document::parse(isInPattern ? "steps: [repeat: {count: 1, steps: [" + shift + "]}]"
                                    : "steps: [" + shift + "]");
    document.pin();
    const Vector alone = Sampler(document.scene()).forward(Points{{0, 0, 0}})[0];
    document.insert(
        isInPattern ? ScenePath{"steps", 0, "repeat", "steps", 0} : ScenePath{"steps", 0}, shift);
    const Scene both = document.scene();
    const std::vector<steps::Step>& plain = SceneData::of(both).steps;
    EXPECT_GT((std::get<steps::Shift>(plain[0]).by - alone).norm(), 0.01);
    EXPECT_LT((std::get<steps::Shift>(plain[1]).by - alone).norm(), 1e-6);
  }
}

TEST(StepKeys, NameAndEnabledChangeNoRandomNumbers) {
  const auto scene = [](const std::string& outer, const std::string& inner) {
    return fmt::format(
        "steps:\n- scatter: {{count: 5{}, steps: [clouds: {{ink: red, strength: 0.3{}}}]}}\n- "
        "turbulence: {{{}}}",
        outer, inner, outer.empty() ? "" : outer.substr(1));
  };
  EXPECT_EQ(lookOf(scene(", name: big one, enabled: true", ", Name: haze, enabled: yes")),
            lookOf(scene("", "")));
}

TEST(StepKeys, ADisabledStepIsLeftOutButItsTwinStaysTheSecond) {
  const std::string twins =
      "steps: [clouds: {ink: red%}, layers: {inks: [blue]}, clouds: {ink: red}]";
  const auto with = [&](const std::string& keys) {
    return std::string(twins).replace(twins.find('%'), 1, keys);
  };
  EXPECT_EQ(lookOf(with(", enabled: false")), lookOf(with("")));

  const Scene off =
      Scene::parse("tile: true\nsteps: [layers: {inks: [gold], thickness: 0.3, enabled: no}]");
  EXPECT_EQ(off.inks().size(), 1U);
  EXPECT_EQ(off.stepCount(), 1);
  EXPECT_THAT(SceneData::of(off).steps, testing::IsEmpty());
  EXPECT_THAT(
      refusalOf("steps: [scatter: {count: 2, enabled: no, steps: {clouds: {ink: red, cover: 7}}}]"),
      HasSubstr("'cover'"));
}

TEST(StepKeys, AnyTextIsAnIdAndASeedVariesIt) {
  const auto look = [](const std::string& keys) {
    return lookOf("steps: [clouds: {ink: red, " + keys + "}]");
  };
  EXPECT_EQ(look("id: haze"), look("id: haze, size: 0.5"));
  const std::set<std::vector<double>> looks{
      look("id: haze"),          look("id: Haze"),       look("id: a"),  look("id: 0a"),
      look("id: haze, seed: 1"), look("id: a, seed: 1"), look("seed: 1")};
  EXPECT_EQ(looks.size(), 7U);
  EXPECT_THAT(refusalOf("steps: [turbulence: {id: []}]"), HasSubstr("'id' needs some text"));
}

}  // namespace
}  // namespace marble3d::test
