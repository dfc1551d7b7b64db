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

}  // namespace
}  // namespace marble3d::test
