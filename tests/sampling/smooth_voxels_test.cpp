// A smooth voxel is the mean of the paint in it.
#include "core/base/color.h"
#include "core/texture/volume.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(SmoothVoxels, HoldTheirShareOfEachBand) {
  // White fills the second half of each cycle. Wide bands and thin ones are averaged differently.
  for (const double band : {0.43, 0.07, 0.0131}) {
    const auto whiteUpTo = [&](double x) {
      const double cycles = std::floor(x / (2 * band));
      return cycles * band + std::max(x - (2 * cycles + 1) * band, 0.0);
    };
    const std::string step =
        "layers: {axis: x, inks: [black, white], thickness: " + std::to_string(band) + "}";
    const std::vector<Color> row = voxelsOf(marbleOf(step, {}), {20, 20, 20});
    for (int n = 0; n < 20; ++n) {
      const double x = n * 0.1 - 1;
      EXPECT_NEAR(linearFromSrgb(row[n].red), (whiteUpTo(x + 0.1) - whiteUpTo(x)) / 0.1,
                  band > 0.2 ? 0.04 : 0.006)
          << band << " at " << x;
    }
  }
}

TEST(SmoothVoxels, StayOpaqueFarFromTheFirstBand) {
  std::vector<Color> voxels(std::size_t{32} * 32 * 32);
  marbleOf("layers: {shape: sphere, center: [300, 200, 100], inks: [red, blue], thickness: 0.002}",
           {})
      .fillPart(voxels, Size::Constant(1024), {Size::Zero(), Size::Constant(32)});
  EXPECT_THAT(voxels, Each(testing::Field(&Color::alpha, 255)));
}

std::string layersOfManyInks() {
  std::string inks;
  for (int n = 0; n < 40; ++n) inks += "\"#" + std::to_string(n % 2 * 880 + 100 + n) + "\", ";
  return "layers: {axis: [1, 2, 3], thickness: 0.02, inks: [" + inks + "]}";
}

const std::string kComb =
    "{comb: {direction: y, across: x, spacing: 0.23, distance: 0.4, reach: 0.03}}";

/// Each with the most error that it may have, over that of the voxels' centres.
const std::map<std::string, std::pair<std::string, double>> kPaints{
    {"layers",
     {"layers: {axis: [1, 2, 3], inks: [black, none, red], thickness: 0.1, uneven: 1}", 0.15}},
    {"blended layers",
     {"layers: {shape: sphere, inks: [black, white], thickness: 0.03, blend: 0.8}", 0.25}},
    {"layers of many inks", {layersOfManyInks(), 0.4}},
    {"combed layers",
     {"{layers: {axis: y, inks: [black, white], thickness: 0.15}}, " + kComb, 0.4}},
    {"veins", {"veins: {ink: black, spacing: 0.4, width: 0.03, softness: 0}", 0.3}},
    {"combed veins",
     {"{veins: {ink: black, normal: y, spacing: 0.4, width: 0.1, softness: 0}}, " + kComb, 0.4}},
    {"cracks", {"cracks: {ink: black, spacing: 0.4, width: 0.03, softness: 0}", 0.4}},
    {"clouds", {"clouds: {ink: black, size: 0.5, octaves: 2, softness: 0}", 0.3}},
    {"grain", {"grain: {ink: black, size: 0.1, strength: 1}", 0.45}},
    {"speckle", {"speckle: {ink: black, radius: 0.1, spacing: 0.25, softness: 0}", 0.45}},
    {"spots",
     {"scatter: {count: 40, steps: {spot: {radius: 0.2, softness: 0, ink: black}}}", 0.25}},
    {"drops", {"scatter: {count: 40, steps: {drop: {radius: 0.2, ink: [black, red]}}}", 0.45}}};

class SmoothPaint : public testing::TestWithParam<std::string> {};

TEST_P(SmoothPaint, IsFarNearerTheMeanThanTheCentreIs) {
  const auto& [steps, most] = kPaints.at(GetParam());
  const auto sampled = [&steps = steps](int samples) {
    std::vector<Color> voxels(std::size_t{24} * 24 * 24);
    marbleOf(steps, {samples})
        .fillPart(voxels, Size::Constant(64), {Size::Constant(30), Size::Constant(24)});
    return voxels;
  };
  const std::vector<Color> truth = sampled(7);
  const auto errorWith = [&](int samples) {
    const std::vector<Color> voxels = sampled(samples);
    double sum = 0;
    for (std::size_t n = 0; n < voxels.size(); ++n)
      sum += (toLinear(voxels[n]) - toLinear(truth[n])).square().sum();
    return std::sqrt(sum);
  };
  const double atCenters = errorWith(1);
  forEachInstructionSet([&, most = most](const std::string& name) {
    EXPECT_LT(errorWith(0) / atCenters, most) << name;
  });
}

INSTANTIATE_TEST_SUITE_P(, SmoothPaint, testing::ValuesIn(namesIn(kPaints)), nameAfter);

/// The first plane and the depth of each chunk that is read. Nothing is written to them.
std::vector<std::pair<int, int>> chunksOf(const VoxelBox& region) {
  std::vector<std::pair<int, int>> chunks;
  std::size_t bytes = 0;
  const auto read = [&](const VoxelBox& chunk, std::span<std::uint8_t>) {
    chunks.emplace_back(chunk.first.z(), chunk.count.z());
  };
  streamArray({"color", VoxelArray::Type::uint8, 4, read, 0, true}, region, {}, [&](Bytes rows) {
    EXPECT_LE(rows.size(), 32U << 20U);
    bytes += rows.size();
  });
  EXPECT_EQ(bytes, 4 * cellCount(region));
  return chunks;
}

TEST(SmoothVoxels, AreStreamedInWholeBlocks) {
  using testing::Pair;
  EXPECT_THAT(chunksOf({{0, 0, 5}, {64, 64, 14}}),
              ElementsAre(Pair(5, 3), Pair(8, 8), Pair(16, 3)));
  EXPECT_THAT(chunksOf({Size::Zero(), {4096, 4096, 8}}), ElementsAre(Pair(0, 4), Pair(4, 4)));
  EXPECT_THAT(chunksOf({Size::Zero(), {16384, 16384, 2}}), Each(Pair(testing::_, 1)));
}

}  // namespace
}  // namespace marble3d::test
