#include <marble3d/slice.h>

#include <numeric>
#include <set>

#include "core/base/color.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(Crystals, EachTakeOnePointNearThemAndHaveTheirSize) {
  const Marble stone = marbleOf("crystals: {size: 0.25}", kPrecise, "tile: true");
  const Points points = randomPoints(40'000);
  const Points origins = originsOf(stone.sample(points));
  std::set<std::array<long, 3>> sites;
  for (const Vector& origin : origins) {
    const Vector inTile = 1e6 * (origin - 2 * (origin / 2).array().round().matrix());
    sites.insert({std::lround(inTile.x()), std::lround(inTile.y()), std::lround(inTile.z())});
  }
  EXPECT_EQ(sites.size(), 8U * 8 * 8);
  EXPECT_LT(distanceWithin(origins, points), 0.35);
  EXPECT_EQ(stone.forward(points), points);
}

/// Black lines, each a tenth of the distance between them.
Picture linesIn(const std::string& crystals, int samples) {
  const Scene scene = Scene::parse(fmt::format(
      "steps: [layers: {{axis: [1, 2, 0], inks: [black, white], thickness: [0.01, 0.09]}}, "
      "crystals: {}]",
      crystals));
  return slice(Marble(scene, {.samples = samples}), {.size = 128});
}

TEST(Crystals, HaveSmoothWallsWithNoLineAlongThem) {
  const Picture smooth = linesIn("{size: 0.15}", 0);
  const Picture truth = linesIn("{size: 0.15}", 12);
  int wrong = 0;
  for (std::size_t n = 0; n < truth.pixels().size(); ++n)
    wrong += std::abs(luminance(smooth.pixels()[n]) - luminance(truth.pixels()[n])) > 0.06 ? 1 : 0;
  EXPECT_LT(wrong, 128 * 128 / 200);
}

TEST(Crystals, ThatAreTooSmallToSeeLeaveTheOlderPaint) {
  const Scene plain = Scene::parse("steps: [clouds: {ink: red}]");
  const Scene fine = Scene::parse("steps: [clouds: {ink: red}, crystals: {size: 0.01}]");
  EXPECT_TRUE(voxelsOf(Marble(fine), {16, 16, 16}) == voxelsOf(Marble(plain), {16, 16, 16}));
}

TEST(Crystals, StrayUpToTheirDistanceAndKeepTheirMeanTint) {
  const Points points = randomPoints(4000);
  const Marble strayed = marbleOf("crystals: {size: 0.001, distance: 0.2}", kPrecise);
  double furthest = 0;
  for (std::size_t n = 0; const Vector& origin : originsOf(strayed.sample(points)))
    furthest = std::max(furthest, (origin - points[n++]).cwiseAbs().maxCoeff());
  EXPECT_THAT(furthest, AllOf(testing::Gt(0.17), testing::Lt(0.202)));

  const Marble tinted = marbleOf("crystals: {ink: black, strength: 0.6}", {});
  const std::vector<double> tints = blacknessAt(tinted, points);
  EXPECT_NEAR(std::accumulate(tints.begin(), tints.end(), 0.0) / 4000, 0.2, 0.01);
  EXPECT_NEAR(linearFromSrgb(voxelsOf(tinted, {4, 4, 4})[0].red), 0.8, 0.005);
}

}  // namespace
}  // namespace marble3d::test
