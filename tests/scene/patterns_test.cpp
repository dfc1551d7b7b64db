#include "core/base/random.h"
#include "core/sampling/points.h"
#include "core/scene/vocabulary.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

std::vector<steps::Drop> dropsOf(const std::string& steps, const std::string& keys = "") {
  const Scene scene = marbleOf(steps, kFast, keys).scene();
  std::vector<steps::Drop> drops;
  for (const steps::Step& step : SceneData::of(scene).steps)
    drops.push_back(std::get<steps::Drop>(step));
  return drops;
}

Points centersOf(const std::string& steps, const std::string& keys = "") {
  Points centers;
  for (const steps::Drop& drop : dropsOf(steps, keys)) centers.push_back(drop.center);
  return centers;
}

std::string ofDrops(const std::string& word, const std::string& keys) {
  return fmt::format(
      "{{{}: {{{}, steps: {{drop: {{radius: {{between: [0.1, 0.2]}}, ink: [red, blue]}}}}}}}}",
      word, keys);
}

TEST(Patterns, PutCopiesWhereTheySay) {
  const auto expectAt = [](const std::string& keys, const Points& places) {
    EXPECT_LT(distanceWithin(centersOf(ofDrops("repeat", keys)), places, 1), 1e-12) << keys;
  };
  expectAt("count: 3, from: [0, 0, 0], to: [1, 0, 2]", {{0, 0, 0}, {0.5, 0, 1}, {1, 0, 2}});
  expectAt("along: grid, count: [2, 1, 2]",
           {{-0.5, 0, -0.5}, {0.5, 0, -0.5}, {-0.5, 0, 0.5}, {0.5, 0, 0.5}});
  expectAt("along: ring, count: 4, radius: 2", {{2, 0, 0}, {0, 2, 0}, {-2, 0, 0}, {0, -2, 0}});
  expectAt("along: coil, count: 3, radius: 1, end_radius: 3, rise: 2",
           {{1, 0, -1}, {-2, 0, 0}, {3, 0, 1}});
}

TEST(Patterns, TakeInksInTurnAndStayInTheirRanges) {
  const std::vector<steps::Drop> drops = dropsOf(ofDrops("scatter", "count: 200, radius: 0.5"));
  double sum = 0;
  for (std::size_t n = 0; n < drops.size(); ++n) {
    EXPECT_EQ(drops[n].ink, drops[n % 2].ink);
    EXPECT_LE(drops[n].center.norm(), 0.5);
    EXPECT_NEAR(drops[n].radius, 0.15, 0.05);
    sum += drops[n].radius;
  }
  EXPECT_NE(drops[0].ink, drops[1].ink);
  EXPECT_NEAR(sum / 200, 0.15, 0.01);
}

TEST(Patterns, FillTheBoundsInsideARingToo) {
  // The ring's copies are an eighth of a turn apart.
  const auto secondCopyOf = [](const std::string& inner, std::ptrdiff_t count) {
    const Points all =
        centersOf("repeat: {along: ring, count: 2, turns: 0.25, steps: " + inner + "}");
    return Points(all.end() - count, all.end());
  };
  EXPECT_EQ(secondCopyOf(ofDrops("repeat", "along: grid, count: [2, 2, 1]"), 4),
            (Points{{-0.5, -0.5, 0}, {0.5, -0.5, 0}, {-0.5, 0.5, 0}, {0.5, 0.5, 0}}));
  std::array<int, 4> inQuarter{};
  for (const Vector& center : secondCopyOf(ofDrops("scatter", "count: 400"), 400)) {
    EXPECT_LE(center.cwiseAbs().maxCoeff(), 1);
    ++inQuarter.at((center.x() > 0 ? 1 : 0) + (center.y() > 0 ? 2 : 0));
  }
  EXPECT_THAT(inQuarter, Each(testing::Gt(70)));
}

TEST(Patterns, EditingOneLeavesTheOthersAlone) {
  const std::string kept = ofDrops("scatter", "count: 5");
  const Points alone = centersOf(kept);
  for (const char* before : {"count: 3", "count: 8, radius: 0.2"}) {
    const Points both = centersOf(ofDrops("scatter", before) + "," + kept);
    EXPECT_EQ(Points(both.end() - 5, both.end()), alone);
  }
  EXPECT_NE(centersOf(kept, "seed: 1"), alone);
  // With a seed of its own, even the pattern that is edited keeps its places.
  const Points longer = centersOf(ofDrops("scatter", "count: 9, seed: 4"));
  EXPECT_EQ(Points(longer.begin(), longer.begin() + 5),
            centersOf(ofDrops("scatter", "count: 5, seed: 4")));
}

TEST(Random, IsSplitMix64) {
  // The generator's published outputs for this seed.
  Random random(1234567);
  EXPECT_EQ(random.bits(), 6457827717110365317U);
  EXPECT_EQ(random.bits(), 3203168211198807973U);
}

TEST(RandomScenes, GiveFiniteResultsAndRoundTrips) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    std::string steps;
    for (int n = 0; n < 4; ++n) {
      const Word& word = vocabulary()[random.bits() % vocabulary().size()];
      steps += fmt::format("{{scatter: {{count: 1, rotate: true, steps: {{{}: {}}}}}}},", word.name,
                           word.example);
    }
    SCOPED_TRACE(steps);
    const std::string keys =
        fmt::format("seed: {}\ntile: {}", seed, seed % 4 == 0 && canTile(steps));
    const Points points = randomPoints(64, 1, seed);
    const Marble precise = marbleOf(steps, kPrecise, keys);
    const Points carried = precise.forward(points);
    EXPECT_LT(distanceWithin(marbleOf(steps, kFast, keys).forward(points), carried, 0.9), 1e-3);
    if (!losesNothing(steps)) continue;
    EXPECT_LT(distanceWithin(
                  originsOf(traceBackward(CompiledScene::of(precise), carried, Paint::dropsOnly)),
                  points, 0.9),
              1e-6);
  }
}

TEST(SceneBuilder, GivesWhatTheSameSceneInYamlDoes) {
  const Scene built = SceneBuilder()
                          .bounds({{1, -3, 0.5}, {4, -1, 2}})
                          .ink({"ivory", {0xf2, 0xec, 0xdf}})
                          .ink({"sl\"a: te", {0x39, 0x42, 0x4e, 204}})
                          .background("ivory")
                          .drop({1.8, -2.4, 1}, 0.7, "sl\"a: te")
                          .drop({3.2, -1.5, 1.6}, 0.5, "#d9a93f")
                          .step("drop: {center: [3.4, -2.7, 0.8], radius: 0.4, ink: '#b5532a'}")
                          .stroke({1.2, -2.8, 0.7}, {3.5, -1.6, 1.5}, 0.25)
                          .build();
  EXPECT_TRUE(voxelsOf(Marble(built), {20, 20, 20}) ==
              voxelsOf(Marble(Scene::parse(kLopsided)), {20, 20, 20}));
}

TEST(SceneBuilder, DrawsLinesCirclesAndRakes) {
  const Scene built = SceneBuilder()
                          .seed(3)
                          .tile()
                          .line({0, 0, 0}, {0.3, 0, 0}, {0, 0, 1}, 0.1, Method::euler)
                          .circle({0, 0, 0}, {0, 0.3, 0}, 0.2, 0.1)
                          .rake({1, 0, 0}, 0.3, 0.1, {{0, 0.1, 0}})
                          .build();
  const Marble written = marbleOf(
      "{line: {from: [0, 0, 0], to: [0.3, 0, 0], axis: z, reach: 0.1, method: euler}},"
      "{circle: {from: [0, 0, 0], to: [0, 0.3, 0], radius: 0.2, reach: 0.1}},"
      "{rake: {direction: x, distance: 0.3, reach: 0.1, tines: [[0, 0.1, 0]]}}",
      kFast, "tile: true");
  EXPECT_EQ(Marble(built).forward(randomPoints(50)), written.forward(randomPoints(50)));
  EXPECT_EQ(built.seed(), 3U);
}

}  // namespace
}  // namespace marble3d::test
