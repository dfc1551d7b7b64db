// The gallery, the figures of the paper, and what earlier releases stored.
#include <map>

#include "core/base/color.h"
#include "core/scene/built_in.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

Words shippedScenes() {
  Words names = stemsIn("scenes", ".yaml");
  for (const std::string& name : stemsIn("scenes/paper", ".yaml")) names.push_back("paper/" + name);
  return names;
}

class ShippedScene : public testing::TestWithParam<std::string> {
 protected:
  static Scene scene(std::optional<double> until = {}) {
    return Scene::load(projectFile("scenes/" + GetParam() + ".yaml"), {.until = until});
  }
};

std::vector<Color> colorsAt(const Scene& scene, const Points& points) {
  std::vector<Color> colors;
  for (const Sample& sample : Marble(scene).sample(points)) colors.push_back(sample.color);
  return colors;
}

/// The share of the pairs that differ by more than so many of 255 levels.
double shareThatDiffers(const std::vector<Color>& a, const std::vector<Color>& b, int levels) {
  double count = 0;
  for (std::size_t n = 0; n < a.size(); ++n) count += difference(a[n], b[n]) > levels ? 1 : 0;
  return count / static_cast<double>(a.size());
}

TEST_P(ShippedScene, HasContrastAndIsNotNoise) {
  const Points points = randomPoints(3000);
  Points beside = points;
  for (Vector& point : beside) point.x() += 0.001;
  const std::vector<Color> colors = colorsAt(scene(), points);
  const double farApart = shareThatDiffers(colors, colorsAt(scene(), randomPoints(3000, 1, 2)), 24);
  EXPECT_GT(farApart, 0.03);
  EXPECT_LT(shareThatDiffers(colors, colorsAt(scene(), beside), 24), farApart / 3);
}

TEST_P(ShippedScene, ChangesAtEveryStep) {
  const Points points = randomPoints(3000);
  std::vector<Color> before = colorsAt(scene(0), points);
  for (int step = 1; step <= scene().stepCount(); ++step) {
    const std::vector<Color> after = colorsAt(scene(step), points);
    EXPECT_GT(shareThatDiffers(before, after, 2), 0) << "step " << step;
    before = after;
  }
}

TEST_P(ShippedScene, TilesJustIfItSaysSo) {
  const Seams seams = seamsOf(Marble(scene()));
  EXPECT_EQ(seams.drift < 2e-4 && seams.repainted < 0.005, scene().tiledAxes() != Axes{})
      << "drift " << seams.drift << ", repainted " << seams.repainted;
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
  const std::string stem = projectFile("data/compatibility/" + GetParam()).string();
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

}  // namespace
}  // namespace marble3d::test
