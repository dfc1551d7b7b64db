#include <marble3d/slice.h>

#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(Mirror, KeepsTheSideThatItsNormalPointsTo) {
  const Marble mirrored = marbleOf("mirror: {normal: -y, center: [0, 0.25, 0]}", kPrecise);
  const Points points{{0.3, -0.5, 0.1}, {0.3, 0.75, 0.1}};
  EXPECT_LT(distanceWithin(originsOf(mirrored.sample(points)), {points[0], {0.3, -0.25, 0.1}}, 1),
            1e-12);
  EXPECT_EQ(mirrored.forward(points), points);
}

TEST(Mirror, FoldsAKaleidoscopeIntoHalfASector) {
  const Points points = randomPoints(300);
  for (const int count : {1, 2, 3, 5, 6, 8, 17}) {
    const Marble folded = marbleOf(fmt::format("mirror: {{count: {}}}", count), kPrecise);
    Points expected;
    for (const Vector& point : points) {
      const double fromUp = std::atan2(point.x(), point.y());
      const double angle = std::abs(std::remainder(fromUp, kRadiansPerTurn / count));
      const double radius = point.head<2>().norm();
      expected.emplace_back(radius * std::sin(angle), radius * std::cos(angle), point.z());
    }
    EXPECT_LT(distanceWithin(originsOf(folded.sample(points)), expected, 1), 1e-11) << count;
  }
}

TEST(Mirror, MakesSmoothSlicesAndVolumesSymmetric) {
  const Scene rosette = Scene::parse(R"(steps:
    - concentric: {radius: 0.5, count: 6, inks: [navy, gold], axis: z}
    - repeat: {along: ring, count: 6, radius: 0.45, steps: {drop: {radius: 0.22, ink: firebrick}}}
    - turbulence: {strength: 0.02}
    - mirror: {normal: x})");
  const auto unlikeTheirImage = [](std::span<const Color> cells, std::size_t side) {
    int count = 0;
    for (std::size_t n = 0; n < cells.size(); ++n)
      count += difference(cells[n], cells[n + side - 1 - 2 * (n % side)]) > 1 ? 1 : 0;
    return count;
  };
  EXPECT_EQ(unlikeTheirImage(slice(Marble(rosette), {.size = 128}).pixels(), 128), 0);
  EXPECT_EQ(unlikeTheirImage(voxelsOf(Marble(rosette), {32, 32, 32}), 32), 0);
}

TEST(Mirror, SlidesInFromTheSideOfTheBounds) {
  const Marble halfway(Scene::parse("steps: [mirror: {}]", {.until = 0.5}), kPrecise);
  EXPECT_LT(distanceWithin(originsOf(halfway.sample(Points{{-0.4, 0, 0}, {-0.8, 0, 0}})),
                           {{-0.4, 0, 0}, {-0.2, 0, 0}}, 1),
            1e-12);
}

TEST(Mirror, TilesOnlyWhereItsSectorsFitTheBox) {
  EXPECT_THAT(refusalOf("{tile: [x, y], steps: [mirror: {count: 6}]}"),
              HasSubstr("the nearest that can is count: 4"));
  EXPECT_THAT(refusalOf("{tile: [x, y], steps: [mirror: {normal: [3, 1, 0]}]}"),
              HasSubstr("the nearest that can is normal: [1, 0, 0]"));
  for (const auto& [tile, count] : {std::pair("[z]", 5), {"true", 4}}) {
    const Seams seams = seamsOf(marbleOf(
        fmt::format("clouds: {{ink: red}}, mirror: {{count: {}, center: [0.2, 0.1, 0]}}", count),
        kPrecise, fmt::format("tile: {}", tile)));
    EXPECT_LT(seams.drift, 1e-9) << tile;
    EXPECT_EQ(seams.repainted, 0) << tile;
  }
}

}  // namespace
}  // namespace marble3d::test
