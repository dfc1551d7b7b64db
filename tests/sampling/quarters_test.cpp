// The edges of small pixels, which get four samples before they get sixteen.
#include "core/sampling/bricks.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

struct FineScene {
  std::string steps;
  double mostError;  ///< Over that of one sample for each pixel. Sixteen alone do about so well.
};

const std::map<std::string, FineScene> kFineScenes{
    {"bands", {"{layers: {inks: [red, white, blue], axis: [1, 3, 0], thickness: 0.007}}", 0.05}},
    {"combed bands",
     {"{layers: {inks: [black, white], axis: x, thickness: 0.02}}, "
      "{comb: {direction: x, across: y, spacing: 0.02, distance: 0.1, reach: 0.002}}",
      0.093}},
    {"cracks", {"{cracks: {ink: black, spacing: 0.03, width: 0.002, softness: 0}}", 0.26}},
    {"drops",
     {"{layers: {inks: [red, white], thickness: 0.01}}, {scatter: {count: 60, from: [-0.1, -0.1, "
      "0], "
      "to: [0.1, 0.1, 0], steps: {drop: {radius: 0.008, ink: [black, gold]}}}}",
      0.105}}};

/// Part of a slice of 1000².
std::vector<Color> pixelsOfFineSlice(const std::string& steps, int samples,
                                     const VoxelBox& region) {
  const Grid grid{{0, 0, 0.001}, Vector(0.002, 0.002, 0).asDiagonal()};
  std::vector<Color> colors(cellCount(region));
  sampleGrid(CompiledScene::of(marbleOf(steps, {.samples = samples})), grid, region,
             std::span(colors));
  return colors;
}

const VoxelBox kAroundMiddle{{-48, -48, 0}, {96, 96, 1}};

using Quarters = testing::TestWithParam<std::string>;

TEST_P(Quarters, ComeNearTheTrueMeanOfEachPixel) {
  const auto& [steps, mostError] = kFineScenes.at(GetParam());
  const std::vector<Color> truth = pixelsOfFineSlice(steps, 12, kAroundMiddle);
  const auto errorWith = [&, &steps = steps](int samples) {
    const std::vector<Color> colors = pixelsOfFineSlice(steps, samples, kAroundMiddle);
    double sum = 0;
    for (std::size_t n = 0; n < truth.size(); ++n)
      sum += (toLinear(colors[n]) - toLinear(truth[n])).square().sum();
    return std::sqrt(sum);
  };
  EXPECT_LT(errorWith(0) / errorWith(1), mostError);
}

TEST_P(Quarters, AreTheSameInAnyPiece) {
  const std::string& steps = kFineScenes.at(GetParam()).steps;
  const VoxelBox piece{{-37, -29, 0}, {71, 67, 1}};
  forEachInstructionSet([&](const std::string& name) {
    const std::vector<Color> all = pixelsOfFineSlice(steps, 0, kAroundMiddle);
    const std::vector<Color> some = pixelsOfFineSlice(steps, 0, piece);
    for (std::size_t n = 0; n < some.size(); ++n)
      ASSERT_EQ(some[n], all[indexIn(kAroundMiddle, cellAt(piece, n))]) << name << ", pixel " << n;
  });
}

INSTANTIATE_TEST_SUITE_P(, Quarters, testing::ValuesIn(namesIn(kFineScenes)), nameAfter);

}  // namespace
}  // namespace marble3d::test
