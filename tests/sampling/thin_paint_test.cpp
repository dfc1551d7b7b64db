// Paint that is thinner than a voxel keeps its amount.
#include "core/base/color.h"
#include "core/texture/slice.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

const std::map<std::string, std::string> kThinPaints{
    {"cracks", "cracks: {ink: white, width: 0.002, spacing: 0.05, variation: 0}"},
    {"wide cracks", "cracks: {ink: white, width: 0.03, spacing: 0.15}"},
    {"veins", "veins: {ink: white, width: 0.002, spacing: 0.05}"},
    {"veins in step with the voxels",
     "veins: {ink: white, normal: x, width: 0.005, spacing: 0.125, variation: 0, wander: 0}"},
    {"halos", "veins: {ink: white, width: 0.0005, spacing: 0.3, halo: 1, halo_width: 0.01}"},
    {"speckle", "speckle: {ink: white, radius: 0.008, softness: 0.4}"},
    {"sparse bands",
     "layers: {inks: [white, none], thickness: [0.003, 0.17], axis: [3, 2.3, 1.1]}"},
    {"wide halos", "veins: {ink: white, halo: 0.8, spacing: 0.2}"},
    {"flecks of cloud", "clouds: {ink: white, size: 0.03, cover: 0.08, softness: 0}"},
    {"bands in step with the voxels", "layers: {inks: [white, none, black], thickness: 0.0416667}"},
    {"spots",
     "scatter: {count: 60, steps: {spot: {radius: 0.3, length: 0.008, axis: random, "
     "ink: white}}}"},
    {"drops", "scatter: {count: 600, steps: {drop: {radius: 0.02, ink: white}}}"}};

/// White on black, since sRGB has its finest steps there.
double meanLight(const std::vector<Color>& colors) {
  double sum = 0;
  for (const Color color : colors) sum += linearFromSrgb(color.red);
  return sum / static_cast<double>(colors.size());
}

class ThinPaint : public testing::TestWithParam<std::string> {};

TEST_P(ThinPaint, KeepsItsMeanAtAnySize) {
  const Marble marble = marbleOf(kThinPaints.at(GetParam()), {}, "background: black");
  // Single points are never blurred, so enough of them give the true mean.
  std::vector<Color> atPoints;
  for (const Sample& sample : marble.sample(randomPoints(600'000)))
    atPoints.push_back(sample.color);
  const double truth = meanLight(atPoints);
  for (const int side : {8, 16, 32, 64}) {
    if (side == 8 && GetParam() == "spots") continue;  // Too few to have a mean.
    EXPECT_NEAR(meanLight(voxelsOf(marble, Size::Constant(side))) / truth, 1, 0.1) << side;
  }
}

INSTANTIATE_TEST_SUITE_P(, ThinPaint, testing::ValuesIn(namesIn(kThinPaints)), nameAfter);

TEST(Edges, ASpeckBetweenTwoBricksShowsInBoth) {
  // Two bricks meet between voxels 7 and 8.
  const std::vector<Color> voxels =
      voxelsOf(marbleOf("spot: {center: [-0.2, 0.05, 0.05], radius: 0.03, ink: white}", {},
                        "background: black"),
               Size::Constant(20));
  EXPECT_GT(voxels.at((10 * 20 + 10) * 20 + 7).red, 20);
  EXPECT_GT(voxels.at((10 * 20 + 10) * 20 + 8).red, 20);
}

TEST(Edges, AQuadThatADropHasTornApartDoesNotSmearVeins) {
  // The drop lands on a bare place, and pushes the one vein nowhere near its rim.
  const Marble marble = marbleOf(
      "{veins: {ink: white, normal: x, through: [0.5, 0, 0], spacing: 100, width: 0.02, wander: 0, "
      "variation: 0}}, {drop: {radius: 0.8, ink: black}}",
      {}, "background: black");
  const SlicePlane section{{-0.9, -0.2, 0}, {0.2, 0, 0}, {0, 0.4, 0}};
  const Picture picture = drawSlice(ColorSource(CompiledScene::of(marble)), section, {50, 100});
  EXPECT_THAT(picture.pixels(), Each(Color{0, 0, 0}));
}

}  // namespace
}  // namespace marble3d::test
