#include "core/scene/scene_data.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(SceneErrors, NameThePlaceAndTheCause) {
  const std::vector<std::array<std::string, 3>> cases{
      {"steps:\n  - drop: {radus: 1, ink: red}", "scene:2:12:", "did you mean 'radius'?"},
      {"steps:\n  - storke: {}", "scene:2:5:", "did you mean 'stroke'?"},
      {"backgrond: red", "scene:1:1:", "did you mean 'background'?"},
      {"seed: 1\nSeed: 2", "scene:2:1:", "repeated"},
      {"inks: {slate: gray}\nsteps:\n  - drop: {radius: 1, ink: slat}", "scene:3:28:", "'slate'"},
      {"steps:\n  - drop: {radius: 1}", "scene:2:11:", "missing its 'ink'"},
      {"steps:\n  - drop: {radius: .nan, ink: red}", "scene:2:20:", "finite"},
      {"steps:\n  - drop: {radius: NaN, ink: red}", "scene:2:20:", "finite"},
      {"steps:\n  - drop: {radius: -1, ink: red}", "scene:2:20:", "positive"},
      {"steps:\n  - drop: {radius: 1, ink: red, axis: [0, 0, 0]}", "scene:2:39:", "zero"},
      {"steps:\n  - stroke: {from: [0, 0, 0], to: [1, 0, 0], reach: 0}", "scene:2:53:", "positive"},
      {"bounds: {min: [0, 0, 0], max: [1, 0, 1]}", "scene:1:31:", "above 'min'"},
      {"version: 2\nnovelty: 1", "scene:1:10:", "newer marble3d"},
      {"steps: [", "scene:1:", "not valid YAML"},
      {"", "scene:1:1:", "not a scene"},
      {"inks:\n  rust: #ff0000\n", "scene:2:", "quote it"},
      {"steps:\n  - drop: {radius: 1, ink: #ff0000}", "scene:2:28:", "quote it"},
      {"steps:\n  - drop: {radius: 0,5, ink: red}", "scene:2:22:", "decimal comma"},
      {"steps:\n  - drop: {center: [0,5, 0, 0], radius: 1, ink: red}",
       "scene:2:20:", "decimal comma"},
      {"steps:\n  - layers: {inks: red, spacing: 2}", "scene:2:25:", "has no effect"}};
  for (const auto& [text, place, cause] : cases) {
    EXPECT_THAT(refusalOf(text), AllOf(StartsWith(place), HasSubstr(cause))) << text;
  }
}

TEST(SceneErrors, CountColumnsInTypedCharacters) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"steps:\n\t- drop: {radus: 1, ink: red}", "scene:2:11:"},
      {"steps:\n\t- drop:\n\t\t\tradus: 1", "scene:3:4:"},
      {"steps:\n  - drop: {ink: red,\tradus: 1}", "scene:2:22:"},
      {"inks: {é: red}\nsteps: [drop: {ink: é, radus: 1}]", "scene:2:24:"},
      {"inks: {墨😀: red, b: rde}", "scene:1:20:"},
      {"inks:\u00A0{a:\u00A0rde}", "scene:1:11:"},
      {"\xEF\xBB\xBFinks: {a: rde}", "scene:1:11:"},
      {"inks: {café: #ff0000}", "scene:1:14:"}};
  for (const auto& [text, place] : cases) EXPECT_THAT(refusalOf(text), StartsWith(place)) << text;
}

TEST(SceneErrors, DoNotDependOnTheSeed) {
  const auto withSeed = [](const std::string& step, int seed) {
    return fmt::format("seed: {}\nsteps: [{}]", seed, step);
  };
  for (int seed = 0; seed < 20; ++seed) {
    for (const char* partly :
         {"drop: {ink: red, radius: {between: [-0.3, 0.3]}}",
          "spot: {ink: red, radius: 1, strength: {between: [0.5, 1.5]}}",
          "clouds: {ink: red, octaves: {between: [0, 2]}}",
          "speckle: {ink: red, radius: {between: [0.1, 0.3]}, spacing: {between: [0.3, 0.5]}}"}) {
      const Scene scene = Scene::parse(withSeed(partly, seed));
      ASSERT_FALSE(scene.notes().empty()) << partly;
      EXPECT_THAT(scene.notes().front(),
                  AllOf(StartsWith("scene:2:"), HasSubstr("is drawn from only")));
    }
    const Scene spot = Scene::parse(
        withSeed("spot: {ink: red, radius: 1, strength: {between: [0.5, 1.5]}}", seed));
    EXPECT_NEAR(std::get<steps::Spot>(SceneData::of(spot).steps[0]).strength, 0.75, 0.25);
    EXPECT_THAT(refusalOf(withSeed("drop: {ink: red, radius: {between: [-2, -1]}}", seed)),
                HasSubstr("positive"));
  }
}

TEST(SceneLimits, AreRefusedByName) {
  std::string bomb = "inks: {a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]";
  for (int n = 1; n < 12; ++n)
    bomb += fmt::format(", a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}]", n, n - 1);
  const std::vector<std::pair<std::string, std::string>> cases{
      {bomb + "}", "alias"},
      {"steps: " + std::string(40, '[') + std::string(40, ']'), "nested"},
      {"steps: " + std::string(1'000'000, '['), "nested"},
      {std::string(17U << 20U, ' '), "MiB"},
      {"steps: [scatter: {count: 1000, steps: {scatter: {count: 1000, steps: {shift: {by: [0, 0, "
       "0]}}}}}]",
       "steps"},
      {"steps: [comb: {direction: x, distance: 1, reach: 0.1, tines: needles, count: 100000}]",
       "steps"},
      {"steps: [stroke: {from: [0, 0, 0], to: [1, 0, 0], reach: 0.0001}]", "reaches"},
      {"tile: true\nsteps: [stroke: {from: [0, 0, 0], to: [1, 0, 0], reach: 5}]",
       "periodic copies"},
      {"steps: [shift: {by: [1e300, 0, 0]}]", "'by'"}};
  for (const auto& [text, what] : cases) {
    EXPECT_THAT(refusalOf(text), AllOf(HasSubstr("limit"), HasSubstr(what))) << text.substr(0, 80);
  }
  EXPECT_THAT(refusalOf([] { marbleOf("", {.samples = 17}); }), HasSubstr("limit"));
  EXPECT_THAT(
      refusalOf([] { writeVolume(marbleOf(""), "never.raw", {.size = Size::Constant(16384)}); }),
      HasSubstr("voxels"));
  EXPECT_THAT(refusalOf([] { writeVolume(marbleOf(""), "never.raw", {.size = Size(4, 0, 4)}); }),
              HasSubstr("`size`"));
}

}  // namespace
}  // namespace marble3d::test
