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

// The files in data/compatibility/ were made by releases. They are never to be changed.
class StoredScene : public testing::TestWithParam<std::string> {};

TEST_P(StoredScene, KeepsItsColours) {
  const std::string stem = projectFile("data/compatibility/" + GetParam());
  const Table table(readFile(stem + ".csv"));
  const Points all = table.points();
  // Without a column of seeds, every row is for the scene's own.
  std::map<std::optional<std::uint64_t>, std::pair<Points, std::vector<Color>>> bySeed;
  for (std::size_t n = 0; n < all.size(); ++n) {
    auto& [points, colors] =
        bySeed[table.has("seed") ? std::optional(std::stoull(table.column("seed")[n]))
                                 : std::nullopt];
    points.push_back(all[n]);
    colors.push_back(parseColor(table.column("color")[n]).value());
  }
  for (const auto& [seed, rows] : bySeed) {
    SCOPED_TRACE(testing::PrintToString(seed));
    const Scene scene = Scene::load(stem + ".yaml", {.seed = seed});
    const auto changedAt = [&, &rows = rows](const Quality& quality, int levels) {
      const std::vector<Sample> samples = Marble(scene, quality).sample(rows.first);
      int changed = 0;
      for (std::size_t n = 0; n < samples.size(); ++n)
        changed += difference(samples[n].color, rows.second[n]) > levels ? 1 : 0;
      return changed;
    };
    EXPECT_EQ(changedAt(kPrecise, 1), 0);
    // In float, a point that lies on a hard edge may fall on its other side.
    forEachInstructionSet(
        [&](const std::string& name) { EXPECT_LE(changedAt(kFast, 2), 1) << name; });
  }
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
