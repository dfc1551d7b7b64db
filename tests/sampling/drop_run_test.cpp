// Drops that are too large to interpolate are undone in one kernel for each run of them.
#include "core/cpu/motion_traits.h"
#include "core/sampling/grid.h"
#include "core/scene/scene_data.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

const char* const kLargeDrops =
    "steps: [{layers: {inks: [red, blue], thickness: 0.05, blend: 1}}, {scatter: {count: 40, "
    "steps: {drop: {radius: {between: [0.2, 0.4]}, ink: [black, green], rim: white}}}}, "
    "{drop: {radius: 0.004, ink: gold}}]";

TEST(DropRun, AddsUpTheVolumesOfDropsAboutOneCentre) {
  std::string steps = "{drop: {center: [0.1, 0.2, 0], radius: 0.3, ink: black}}";
  for (int n = 0; n < 19; ++n) steps += ", {drop: {center: [0.1, 0.2, 0], radius: 0.3, ink: red}}";
  const Vector center(0.1, 0.2, 0);
  forEachInstructionSet([&](const std::string& name) {
    const Marble marble = marbleOf(steps);
    Points points;
    for (const Vector& point : randomPoints(2000, 2)) {
      if ((point - center).norm() > 0.9) points.push_back(point);
    }
    const Points origins = originsOf(marble.sample(points));
    for (std::size_t n = 0; n < points.size(); ++n) {
      const Vector offset = points[n] - center;
      const double before = std::cbrt(std::pow(offset.norm(), 3) - 20 * std::pow(0.3, 3));
      ASSERT_LT((origins[n] - center - before * offset.normalized()).norm(), 2e-5) << name;
    }
  });
}

TEST(DropRun, AgreesWithPrecise) {
  const Scene scene = Scene::parse(kLargeDrops);
  ASSERT_THAT(simd::runsToInterpolate(SceneData::of(scene).steps).runs, testing::IsEmpty());
  const Points points = randomPoints(5000);
  const std::vector<Sample> truth = Sampler(scene, kPrecise).sample(points);
  forEachInstructionSet([&](const std::string& name) {
    const std::vector<Sample> fast = Sampler(scene, kFast).sample(points);
    EXPECT_LT(distanceWithin(originsOf(fast), originsOf(truth)), 5e-5) << name;
    std::size_t wrong = 0;
    for (std::size_t n = 0; n < truth.size(); ++n)
      wrong += difference(fast[n].color, truth[n].color) > 2 ? 1 : 0;
    EXPECT_LE(wrong, truth.size() / 1000) << name;
  });
}

TEST(DropRun, GivesAPointOneOriginInAnyCompany) {
  const VoxelBox box{Size::Zero(), Size::Constant(16)};
  Points together;
  Points mixed;
  for (const Vector& stranger : randomPoints(cellCount(box))) {
    together.emplace_back(0.02 * cellAt(box, together.size()).cast<double>());
    mixed.insert(mixed.end(), {together.back(), stranger});
  }
  forEachInstructionSet([&](const std::string& name) {
    const Sampler sampler(Scene::parse(kLargeDrops), kFast);
    const Points near = originsOf(sampler.sample(together));
    const Points far = originsOf(sampler.sample(mixed));
    for (std::size_t n = 0; n < near.size(); ++n) ASSERT_EQ(near[n], far[2 * n]) << name;
  });
}

}  // namespace
}  // namespace marble3d::test
