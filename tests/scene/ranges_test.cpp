// Ranges outside the steps.
#include <set>

#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(Ranges, OfInksAreDrawnIndependently) {
  std::set<double> drawn;
  for (const std::uint64_t seed : {1, 2, 3}) {
    const Scene scene = Scene::parse(
        "inks:\n  a: &any {color: red, roughness: {between: [0, 1]}, metallic: {between: [0, 1]}}\n"
        "  b: *any\n  c: *any\nbackground: a",
        {.seed = seed});
    for (const Ink& ink : scene.inks()) drawn.insert({ink.roughness, ink.metallic});
  }
  EXPECT_EQ(drawn.size(), 3U * 3 * 2);
}

TEST(Ranges, OfTheSceneFollowItsSeed) {
  const std::string text =
      "bounds: {min: [-1, -1, -1], max: {between: [[1, 1, 1], [2, 2, 2]]}}\n"
      "translucency: {between: [0.1, 0.2]}\n";
  std::set<double> drawn;
  for (const std::uint64_t seed : {1, 2, 3}) {
    const Scene given = Scene::parse(text, {.seed = seed});
    const Scene written = Scene::parse(fmt::format("{}seed: {}", text, seed));
    EXPECT_EQ(given.bounds().max, written.bounds().max);
    drawn.insert({given.bounds().max.x(), given.inks().front().translucency});
  }
  EXPECT_EQ(drawn.size(), 3U * 2);
}

}  // namespace
}  // namespace marble3d::test
