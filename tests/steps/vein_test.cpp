#include <numeric>

#include "core/base/color.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

constexpr const char* kPlainVein = "ink: black, wander: 0, variation: 0, softness: 0";

/// Points a thousandth apart, across the bounds along y.
Points lineAt(double x, double z = 0) {
  Points line;
  for (int n = 0; n < 2000; ++n) line.emplace_back(x, n / 1000.0 - 0.9995, z);
  return line;
}

double widthAt(const Marble& marble, double x) {
  const std::vector<double> black = blacknessAt(marble, lineAt(x));
  return std::accumulate(black.begin(), black.end(), 0.0) / 1000;
}

TEST(Vein, PassesThroughItsPointsWhateverItsSeedAndKeys) {
  const Points path{{-1, -0.4, 0.3}, {-0.2, 0.1, 0}, {0, 0.6, -0.5}, {1, 0.3, 0}};
  for (const char* keys :
       {"width: 0.05", "variation: 1, taper: 1, softness: 1, wander: 1, branches: 5",
        "wander: 10, scale: 0.2, axis: [0, 1, 3]", "axis: random"}) {
    for (int seed = 1; seed <= 8; ++seed) {
      const Marble marble = marbleOf(
          fmt::format(
              "vein: {{path: [[-1, -0.4, 0.3], [-0.2, 0.1, 0], [0, 0.6, -0.5], [1, 0.3, 0]], "
              "ink: black, {}}}",
              keys),
          kFast, fmt::format("seed: {}\ntile: {}", seed, seed > 6 && keys[0] == 'v'));
      EXPECT_THAT(blacknessAt(marble, path), Each(testing::Gt(0.99))) << keys << ", seed " << seed;
    }
  }
}

TEST(Vein, HasItsWidthsAndTapers) {
  const std::string path = "path: [[-0.8, 0, 0], [0, 0, 0], [0.8, 0, 0]]";
  const Marble listed =
      marbleOf(fmt::format("vein: {{{}, {}, width: [0.02, 0.1, 0.04]}}", path, kPlainVein));
  EXPECT_NEAR(widthAt(listed, -0.8), 0.02, 0.001);
  EXPECT_NEAR(widthAt(listed, -0.4), 0.06, 0.002);
  EXPECT_NEAR(widthAt(listed, 0), 0.1, 0.001);
  EXPECT_EQ(widthAt(listed, 0.83), 0);
  const Marble thinned =
      marbleOf(fmt::format("vein: {{{}, {}, width: 0.1, taper: 1}}", path, kPlainVein));
  EXPECT_NEAR(widthAt(thinned, 0), 0.1, 0.001);
  EXPECT_LT(widthAt(thinned, 0.79), 0.012);
}

TEST(Vein, KeepsItsShapeWhenItsWholePathMoves) {
  const std::string keys = "ink: black, width: 0.1, branches: 4, halo: 0.5";
  const Marble low =
      marbleOf("vein: {path: [[-1, -0.4, 0], [0, 0.1, 0], [1, 0.3, 0]], " + keys + "}", kPrecise);
  const Marble high =
      marbleOf("vein: {path: [[-0.7, -0.3, 0.2], [0.3, 0.2, 0.2], [1.3, 0.4, 0.2]], " + keys + "}",
               kPrecise);
  Points points = randomPoints(2000);
  const std::vector<double> before = blacknessAt(low, points);
  for (Vector& point : points) point += Vector(0.3, 0.1, 0.2);
  EXPECT_GT(std::ranges::count_if(before, [](double black) { return black > 0.2; }), 50);
  EXPECT_THAT(blacknessAt(high, points), testing::Pointwise(DoubleNear(1e-4), before));
}

TEST(Vein, StainsOnlyTheSideThatIsAskedFor) {
  for (const auto& [side, above, below] :
       {std::tuple("left", 0.1, 0.0), {"right", 0.0, 0.1}, {"both", 0.1, 0.1}}) {
    const Marble marble =
        marbleOf(fmt::format("vein: {{path: [[-1, 0, 0], [1, 0, 0]], {}, width: 0.5, halo: 0.8, "
                             "halo_width: 0.2, halo_side: {}}}",
                             kPlainVein, side));
    EXPECT_THAT(blacknessAt(marble, {{0, 0.35, 0}, {0, -0.35, 0}}),
                ElementsAre(DoubleNear(above, 1e-4), DoubleNear(below, 1e-4)));
  }
}

TEST(Vein, GrowsMoreBranchesWithoutMovingTheEarlierOnes) {
  const auto paintOf = [](int branches) {
    return blacknessAt(
        marbleOf(fmt::format(
            "vein: {{path: [[-1, 0, 0], [1, 0, 0]], {}, width: 0.1, seed: 1, branches: {}}}",
            kPlainVein, branches)),
        randomPoints(20'000));
  };
  std::vector<double> before = paintOf(0);
  for (int branches = 1; branches <= 3; ++branches) {
    const std::vector<double> after = paintOf(branches);
    EXPECT_THAT(after, testing::Pointwise(testing::Ge(), before));
    EXPECT_GT(std::ranges::count(after, 1.0), std::ranges::count(before, 1.0));
    before = after;
  }
}

TEST(Vein, KeepsItsAmountOfPaintWhenItIsThinnerThanAVoxel) {
  const Marble marble = marbleOf(
      fmt::format("vein: {{path: [[-0.6, -0.3, 0], [0.6, 0.6, 0]], {}, width: 0.004}}", kPlainVein),
      {});
  double black = 0;
  for (const Color voxel : voxelsOf(marble, {48, 48, 48})) black += 1 - linearFromSrgb(voxel.red);
  EXPECT_NEAR(black / 48 / (24 * 24), 1.5 * 0.004, 0.0006);
}

TEST(Vein, GoesOnAcrossTheFacesOfATile) {
  const Marble marble =
      marbleOf(fmt::format("vein: {{path: [[-1, 0, 0], [3, 2, 0]], {}, width: 0.02}}", kPlainVein),
               kFast, "tile: true");
  EXPECT_THAT(blacknessAt(marble, {{0, 0.5, 0}, {0, -0.5, 7}, {-0.99, -0.995, 0}, {0, 0, 0}}),
              ElementsAre(1, 1, 1, 0));
}

TEST(Vein, RefusesAPathThatMakesNoSheet) {
  for (const auto& [keys, advice] : std::map<std::string, std::string>{
           {"path: [[0, 0, 0]]", "needs from 2"},
           {"path: [[0, 0, -1], [0, 0, 1]]", "set an 'axis' across the path"},
           {"path: [[0, 0, 0], [1, 0, 0]], width: [1, 2, 3]", "one for each point"}})
    EXPECT_THAT(refusalOf("steps: [vein: {ink: red, " + keys + "}]"), HasSubstr(advice));
}

}  // namespace
}  // namespace marble3d::test
