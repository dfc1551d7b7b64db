// Flat turbulence, stretches and folds, against closed forms.
#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(FlatTurbulence, MovesAcrossItsAxisAndAlikeAllAlongIt) {
  for (const auto& [name, axis, keys] : {std::tuple("z", Vector(0, 0, 1), "tile: true"),
                                         {"[1, 2, 2]", Vector(1, 2, 2) / 3, ""},
                                         {"[0, 3, 4]", Vector(0, 0.6, 0.8), "tile: [x]"}}) {
    const Marble flat = marbleOf(fmt::format("turbulence: {{axis: {}}}", name), kPrecise, keys);
    const Points points = randomPoints(100);
    Points lifted = points;
    for (Vector& point : lifted) point += 0.37 * axis;
    const Points moved = flat.forward(points);
    const Points movedLifted = flat.forward(lifted);
    EXPECT_GT(distanceWithin(moved, points, 0.5), 0.03) << name;
    for (std::size_t n = 0; n < points.size(); ++n) {
      ASSERT_NEAR((moved[n] - points[n]).dot(axis), 0, 1e-12) << name;
      ASSERT_LT((movedLifted[n] - moved[n] - 0.37 * axis).norm(), 1e-9) << name;
    }
  }
  EXPECT_THAT(refusalOf("{tile: true, steps: [turbulence: {axis: [1, 2, 5]}]}"),
              HasSubstr("cannot tile; the nearest that can is axis: [0, 0, 1]"));
}

TEST(Stretch, ScalesAboutItsCentre) {
  const Marble flat = marbleOf("stretch: {axis: y, factor: 0.25, center: [0.1, 0.2, 0]}", kPrecise);
  EXPECT_LT(distanceWithin(flat.forward(Points{{0.1, 0.2, 0}, {0.4, 1, -0.2}}),
                           {{0.1, 0.2, 0}, {0.7, 0.4, -0.4}}, 1),
            1e-12);
  EXPECT_THAT(refusalOf("{tile: [x], steps: [stretch: {factor: 2}]}"),
              HasSubstr("'stretch' cannot tile, because"));
}

TEST(Fold, RunsFromASineToAChevron) {
  const std::string keys = "axis: x, direction: y, amplitude: 0.2, wavelength: 0.8";
  const Points points = randomPoints(200);
  const Points round = marbleOf("fold: {sharpness: 0, " + keys + "}", kPrecise).forward(points);
  const Points sharp = marbleOf("fold: {sharpness: 1, " + keys + "}", kPrecise).forward(points);
  for (std::size_t n = 0; n < points.size(); ++n) {
    const double sine = std::sin(kRadiansPerTurn * points[n].x() / 0.8);
    const double zigzag = std::asin(sine) / (kRadiansPerTurn / 4);
    ASSERT_LT((round[n] - points[n] - Vector(0, 0.2 * sine, 0)).norm(), 1e-9);
    ASSERT_LT((sharp[n] - points[n] - Vector(0, 0.2 * zigzag, 0)).norm(), 1e-4);
  }
}

TEST(Fold, HasSmallerFoldsOnlyIfItIsUneven) {
  Points line;
  for (int n = 0; n < 4000; ++n) line.emplace_back(n / 1000.0 - 2, 0, 0);
  const auto crestsOf = [&](const std::string& keys) {
    const Points folded = marbleOf("fold: {seed: 1, " + keys + "}", kPrecise).forward(line);
    std::vector<double> heights;
    for (std::size_t n = 1; n + 1 < line.size(); ++n) {
      if (folded[n].y() > std::max(folded[n - 1].y(), folded[n + 1].y()))
        heights.push_back(folded[n].y());
    }
    return heights;
  };
  EXPECT_THAT(crestsOf("uneven: 0"), AllOf(testing::SizeIs(4), Each(DoubleNear(0.1, 1e-9))));
  const std::vector<double> large = crestsOf("uneven: 1, octaves: 1");
  EXPECT_NEAR(static_cast<double>(large.size()), 4, 1);
  EXPECT_GT(std::ranges::max(large) - std::ranges::min(large), 0.02);
  EXPECT_GT(crestsOf("uneven: 1").size(), 12U);
}

}  // namespace
}  // namespace marble3d::test
