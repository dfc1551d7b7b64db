// The gallery, the figures of the paper, and what earlier releases stored.
#include <set>

#include "base/color.h"
#include "scene/built_in.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

Words shippedScenes() {
  Words names = stemsIn("scenes", ".yaml");
  for (const std::string& name : stemsIn("scenes/paper", ".yaml")) names.push_back("paper/" + name);
  return names;
}

class ShippedScene : public testing::TestWithParam<std::string> {};

TEST_P(ShippedScene, HasAPatternAndTilesIfItSaysSo) {
  const Marble marble(Scene::load(projectFile("scenes/" + GetParam() + ".yaml")));
  std::set<std::string> colors;
  for (const Color color : colorsOf(marble.volume({24, 24, 24}))) colors.insert(toHex(color));
  EXPECT_GT(colors.size(), 8U);
  if (!marble.scene().tiles()) return;
  const Seams seams = seamsOf(marble);
  EXPECT_LT(seams.drift, 2e-4);
  EXPECT_LT(seams.repainted, 0.005);
}

INSTANTIATE_TEST_SUITE_P(, ShippedScene, testing::ValuesIn(shippedScenes()), nameAfter);

TEST(Gallery, IsBuiltIn) {
  EXPECT_EQ(namesOf(embeddedScenes()), stemsIn("scenes", ".yaml"));
  for (const BuiltIn& scene : embeddedScenes()) {
    EXPECT_EQ(scene.text, readFile(projectFile(fmt::format("scenes/{}.yaml", scene.name))));
    EXPECT_TRUE(scene.text.starts_with("# ")) << "'list' shows the first line";
  }
}

// The files in data/compatibility/ were made by the release that brought in their version. They are
// never to be changed.
class StoredScene : public testing::TestWithParam<std::string> {};

TEST_P(StoredScene, KeepsItsColours) {
  const std::string stem = projectFile("data/compatibility/" + GetParam());
  const Table table(readFile(stem + ".csv"));
  const std::vector<Sample> samples =
      Marble(Scene::load(stem + ".yaml"), kPrecise).sample(table.points());
  for (std::size_t n = 0; n < samples.size(); ++n) {
    EXPECT_LE(difference(samples[n].color, parseColor(table.column("color")[n]).value()), 1)
        << "row " << n;
  }
  // In float, a point that lies on a hard edge may fall on its other side.
  forEachInstructionSet([&](const std::string& name) {
    const std::vector<Sample> fast = Marble(Scene::load(stem + ".yaml")).sample(table.points());
    int changed = 0;
    for (std::size_t n = 0; n < fast.size(); ++n)
      changed +=
          difference(fast[n].color, parseColor(table.column("color")[n]).value()) > 2 ? 1 : 0;
    EXPECT_LE(changed, 1) << name;
  });
}

INSTANTIATE_TEST_SUITE_P(, StoredScene, testing::ValuesIn(stemsIn("data/compatibility", ".yaml")),
                         nameAfter);

class StoredVolume : public testing::TestWithParam<std::string> {};

TEST_P(StoredVolume, OpensAndIsMadeAgainFromItsRecipe) {
  const Sandbox box;
  const fs::path stored = projectFile("data/compatibility/" + GetParam() + ".vti");
  box.run({"volume", stored, "-o", "copied.raw"});
  box.run({"volume", stored, "-o", "remade.raw", "--precise"});
  const std::vector<Color> expected = colorsOf(readImage(stored));
  const std::vector<Color> remade = colorsIn(box.read("remade.raw"));
  EXPECT_TRUE(colorsIn(box.read("copied.raw")) == expected);
  ASSERT_EQ(remade.size(), 12U * 10 * 8);
  for (std::size_t n = 0; n < remade.size(); ++n) EXPECT_LE(difference(remade[n], expected[n]), 1);
}

INSTANTIATE_TEST_SUITE_P(, StoredVolume, testing::ValuesIn(stemsIn("data/compatibility", ".vti")),
                         nameAfter);

}  // namespace
}  // namespace marble3d::test
