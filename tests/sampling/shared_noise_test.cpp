// Points that are close together share the work of noise, and others each do their own.
#include <algorithm>
#include <numeric>
#include <random>

#include "core/sampling/bricks.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

const std::map<std::string, std::string> kNoisy{
    {"clouds", "steps: [{clouds: {ink: black, size: 0.5, octaves: 6, softness: 1}}]"},
    {"clouds that tile", "tile: true\nsteps: [{clouds: {ink: black, size: 1, softness: 1}}]"},
    {"a mask", "steps: [{layers: {inks: [black], where: {clouds: {size: 0.2, softness: 1}}}}]"},
    {"thin veins", "steps: [{veins: {ink: black, spacing: 0.06, width: 0.002, scale: 0.1}}]"},
    {"stained veins", "steps: [{veins: {ink: black, spacing: 0.2, halo: 0.5}}]"},
    {"cracks", "tile: true\nsteps: [{cracks: {ink: black, spacing: 0.1, width: 0.004}}]"},
    {"grain", "steps: [{grain: {ink: black, size: 0.05, strength: 1}}]"},
    {"rings in cells",
     "steps: [{layers: {shape: cells, spacing: 0.07, inks: [red, blue], blend: 1}}]"},
    {"fragments",
     "steps: [{clouds: {ink: blue, softness: 1}}, {fragments: {ink: black, size: 0.08, angle: 20, "
     "wear: 0.2, width: 0.003, stains: [red, none, gold]}}]"}};

/// Bricks of points, from far smaller than a cell of noise to far larger. Some straddle the middle
/// of the scene, some a face, and some are far outside it.
Points bricksOfPoints() {
  Points points;
  double gap = 0.0005;
  for (const Vector& corner : randomPoints(8)) {
    for (const Vector& start : {corner, Vector(-4 * gap * Vector::Ones()),
                                Vector(1 - 4 * gap, corner.y(), -1), Vector(40 * corner)}) {
      for (const Size& cell : brickOrder(false))
        points.emplace_back(start + gap * cell.cast<double>());
    }
    gap *= 1.7;
  }
  return points;
}

float differenceOf(const FloatColor& a, const FloatColor& b) {
  return std::max(
      {std::abs(a.red - b.red), std::abs(a.green - b.green), std::abs(a.blue - b.blue)});
}

class SharedNoise : public testing::TestWithParam<std::string> {
 protected:
  Scene scene_ = Scene::parse(kNoisy.at(GetParam()));
  Points points_ = bricksOfPoints();
};

TEST_P(SharedNoise, GivesAPointOneColourAmongNeighboursAndAmongStrangers) {
  std::vector<std::size_t> order(points_.size());
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), std::mt19937(order.size()));
  Points shuffled;
  for (const std::size_t n : order) shuffled.push_back(points_[n]);
  forEachInstructionSet([&](const std::string& name) {
    const Sampler sampler(scene_, kFast);
    const std::vector<FloatColor> together = sampler.floatColors(points_);
    const std::vector<FloatColor> apart = sampler.floatColors(shuffled);
    for (std::size_t n = 0; n < order.size(); ++n)
      ASSERT_EQ(differenceOf(apart[n], together[order[n]]), 0) << name << ", point " << order[n];
  });
}

TEST_P(SharedNoise, AgreesWithPrecise) {
  const std::vector<FloatColor> truth = Sampler(scene_, kPrecise).floatColors(points_);
  const auto isPainted = [&](const FloatColor& color) {
    return differenceOf(color, truth[0]) > 0.01;
  };
  ASSERT_GT(std::ranges::count_if(truth, isPainted), 300);
  forEachInstructionSet([&](const std::string& name) {
    const std::vector<FloatColor> fast = Sampler(scene_, kFast).floatColors(points_);
    std::size_t wrong = 0;
    for (std::size_t n = 0; n < truth.size(); ++n)
      wrong += differenceOf(fast[n], truth[n]) > 0.01 ? 1 : 0;
    EXPECT_LE(wrong, truth.size() / 1000) << name;
  });
}

INSTANTIATE_TEST_SUITE_P(, SharedNoise, testing::ValuesIn(namesIn(kNoisy)), nameAfter);

}  // namespace
}  // namespace marble3d::test
