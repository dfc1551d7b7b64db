// Runs of steps are interpolated on a lattice that is fixed to the scene.
#include <algorithm>
#include <random>

#include "core/cpu/cell_fit.h"
#include "core/cpu/cell_route.h"
#include "core/cpu/motion_traits.h"
#include "core/sampling/grid.h"
#include "core/scene/scene_data.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

using simd::CellFit;

const std::string kBands =
    "{layers: {inks: [red, blue, gold], axis: [1, 2, 3], thickness: 0.0890871}}, ";
const std::string kStrokes =
    "{scatter: {count: 12, rotate: true, steps: {stroke: {from: [0, 0, 0], to: [0.5, 0, 0], "
    "reach: 0.15}}}}";

std::string stepsOf(const std::string& steps) { return "steps: [" + kBands + steps + "]"; }

const std::map<std::string, std::string> kInterpolated{
    {"strokes", stepsOf(kStrokes)},
    {"drops", stepsOf("{scatter: {count: 300, steps: {drop: {radius: 0.1, ink: [black, green], "
                      "rim: white}}}}")},
    {"cylinders", stepsOf("{scatter: {count: 20, steps: {drop: {radius: 0.05, axis: z, "
                          "ink: black}}}}")},
    {"vortices", stepsOf("{scatter: {count: 8, rotate: true, steps: {vortex: {axis: z, angle: 400, "
                         "radius: 0.08}}}}")},
    {"a wide stroke that tiles",
     "tile: true\n" + stepsOf("{stroke: {from: [-0.3, 0, 0], to: [0.3, 0.1, 0], reach: 0.2}}")},
    {"drops among strokes",
     stepsOf("{scatter: {count: 14, rotate: true, steps: [{drop: {radius: 0.12, ink: black}}, "
             "{stroke: {from: [0, 0, 0], to: [0.3, 0, 0], reach: 0.12}}]}}")}};

std::vector<steps::StepRange> runsOf(const Scene& scene) {
  return simd::runsToInterpolate(SceneData::of(scene).steps).runs;
}

std::vector<Color> partOf(const Sampler& sampler, int side, const VoxelBox& part) {
  std::vector<Color> voxels(cellCount(part));
  sampler.fillPart(voxels, Size::Constant(side), {part.first, part.count});
  return voxels;
}

class Interpolated : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override { ASSERT_THAT(runsOf(scene_), testing::Not(testing::IsEmpty())); }

  Scene scene_ = Scene::parse(kInterpolated.at(GetParam()));
};

TEST_P(Interpolated, AgreesWithPrecise) {
  Points points = randomPoints(2000, 0.5);
  // These are at the rim of the lattice, or beyond it.
  for (const Vector& point : randomPoints(20, 5)) points.push_back(point);
  const std::vector<Sample> truth = Sampler(scene_, kPrecise).sample(points);
  forEachInstructionSet([&](const std::string& name) {
    const std::vector<Sample> fast = Sampler(scene_, kFast).sample(points);
    EXPECT_LT(distanceWithin(originsOf(fast), originsOf(truth)), 2.5e-4) << name;
    int wrong = 0;
    for (std::size_t n = 0; n < points.size(); ++n) wrong += fast[n].ink != truth[n].ink ? 1 : 0;
    EXPECT_LE(wrong, 2) << name;
  });
}

TEST_P(Interpolated, GivesAPointOneColourInAnyGridAndAnyOrder) {
  // Each voxel of the coarse grid has the centre of one in the fine grid.
  const VoxelBox coarse{Size::Constant(7), Size::Constant(10)};
  const VoxelBox fine{3 * coarse.first, 3 * coarse.count};
  std::vector<std::size_t> order(cellCount(coarse));
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), std::mt19937(cellCount(coarse)));
  Points centers;
  for (const std::size_t n : order)
    centers.push_back(
        Grid::filling(scene_.bounds(), Size::Constant(24)).centerOf(cellAt(coarse, n)));

  forEachInstructionSet([&](const std::string& name) {
    const std::vector<Sample> samples = Sampler(scene_, kFast).sample(centers);
    const std::vector<Color> few = partOf(Sampler(scene_, kFast), 24, coarse);
    const std::vector<Color> many = partOf(Sampler(scene_, kFast), 72, fine);
    for (std::size_t n = 0; n < order.size(); ++n) {
      ASSERT_EQ(few[order[n]], samples[n].color) << name;
      ASSERT_EQ(many[indexIn(fine, 3 * cellAt(coarse, order[n]) + Size::Ones())], samples[n].color)
          << name;
    }
  });
}

TEST_P(Interpolated, GivesTheSameSmoothVoxelsInAnyPiece) {
  const VoxelBox whole{Size::Constant(48), Size::Constant(48)};
  const VoxelBox piece{{53, 55, 54}, {41, 38, 39}};
  forEachInstructionSet([&](const std::string& name) {
    const std::vector<Color> all = partOf(Sampler(scene_), 135, whole);
    const std::vector<Color> some = partOf(Sampler(scene_), 135, piece);
    for (std::size_t n = 0; n < some.size(); ++n)
      ASSERT_EQ(some[n], all[indexIn(whole, cellAt(piece, n))]) << name << ", voxel " << n;
  });
}

INSTANTIATE_TEST_SUITE_P(, Interpolated, testing::ValuesIn(namesIn(kInterpolated)), nameAfter);

TEST(Interpolation, StepsAtCellWallsAreAFractionOfAPixelOfALargeSlice) {
  constexpr double kPixel = 2.0 / 4096;
  Points below = randomPoints(4000);
  Points above;
  for (Vector& point : below) {
    point.x() = std::round(point.x() * 4) / 4 - 1e-5;
    above.emplace_back(point + 2e-5 * Vector::UnitX());
  }
  const Sampler sampler(Scene::parse(stepsOf(kStrokes)), kFast);
  EXPECT_LT(
      distanceWithin(originsOf(sampler.sample(below)), originsOf(sampler.sample(above)), 0.999),
      kPixel / 2);
}

/// The strokes are far off, and only make the run worth interpolating.
Scene amidStrokes(const std::string& step, std::size_t count = 1) {
  const std::string aside = "{stroke: {from: [3, 3, 3], to: [3, 3, 3.1], reach: 0.3}}, ";
  const std::string around = aside + aside + aside;
  Scene scene = Scene::parse("steps: [" + around + step + ", " + around + "]");
  EXPECT_EQ(runsOf(scene).at(0).count(), 6 + count);
  return scene;
}

TEST(Interpolation, ADropBetweenTheNodesIsNotLost) {
  const Scene scene = amidStrokes("{drop: {center: [0.13, 0.12, 0.125], radius: 0.002, ink: red}}");
  EXPECT_EQ(Sampler(scene, kFast).sample(Points{{0.13, 0.12, 0.125}})[0].color, (Color{255, 0, 0}));
}

TEST(Interpolation, AStrokeBetweenTheNodesIsNotLost) {
  const Scene scene =
      amidStrokes("{stroke: {from: [0.12, 0.125, 0.125], to: [0.13, 0.125, 0.125], reach: 0.002}}");
  const Points end{{0.13, 0.1255, 0.125}};
  EXPECT_LT(distanceWithin(originsOf(Sampler(scene, kFast).sample(end)),
                           originsOf(Sampler(scene, kPrecise).sample(end))),
            1e-4);
}

TEST(Interpolation, StepsAreMetWhereAShiftHasCarriedTheCell) {
  const Scene scene = amidStrokes(
      "{stroke: {from: [0, 0, 0], to: [0.2, 0, 0], reach: 0.04}}, {shift: {by: [0, 1.5, 0]}}", 2);
  Points points = randomPoints(500, 0.2);
  for (Vector& point : points) point.y() += 1.5;
  EXPECT_LT(distanceWithin(originsOf(Sampler(scene, kFast).sample(points)),
                           originsOf(Sampler(scene, kPrecise).sample(points))),
            2.5e-4);
}

TEST(Interpolation, OpaquePaintOnTopDoesNotBlurWhatIsBesideIt) {
  const Scene scene =
      Scene::parse(stepsOf(kStrokes + ", {spot: {radius: 0.1, softness: 0, ink: black}}"));
  const VoxelBox middle{Size::Constant(112), Size::Constant(32)};
  const std::vector<Color> fast = partOf(Sampler(scene), 256, middle);
  const std::vector<Color> precise = partOf(Sampler(scene, {.precise = true}), 256, middle);
  int far = 0;
  for (std::size_t n = 0; n < fast.size(); ++n) far += difference(fast[n], precise[n]) > 25 ? 1 : 0;
  EXPECT_LT(far, 30);
}

TEST(Interpolation, LeavesAloneWhatIsCheapOrRoughEverywhere) {
  EXPECT_THAT(
      runsOf(Scene::parse(stepsOf("{stroke: {from: [0, 0, 0], to: [1, 0, 0], reach: 0.2}}"))),
      testing::IsEmpty());
  const auto runs = runsOf(Scene::parse(stepsOf(kStrokes + ", {turbulence: {}}")));
  ASSERT_EQ(runs.size(), 1U);
  EXPECT_EQ(runs[0].first, 1U);
  EXPECT_EQ(runs[0].end, 13U);
}

double weigh(const simd::NodeSums& sums, std::size_t which,
             const std::function<double(const Vector&)>& field) {
  const auto& [u, v, w] = simd::cellNodes();
  double sum = 0;
  for (int n = 0; n < simd::kCellNodes; ++n)
    sum += sums.weights[n / 4][4 * which + n % 4] * field({u[n], v[n], w[n]});
  return sum;
}

TEST(CellFit, RecoversAPolynomialAndSeesOneOfHigherDegree) {
  constexpr std::size_t kSums = simd::NodeSums::kCount;
  for (int degree = CellFit::kLeastDegree; degree <= CellFit::kMostDegree; ++degree) {
    const auto own = [&](const Vector& p) { return 3 * std::pow(p.x(), degree) - 2 * p.z() + 5; };
    const auto higher = [&](const Vector& p) {
      return std::pow(p.y(), degree - 1) * p.x() * p.z();
    };
    const CellFit& fit = CellFit::ofDegree(degree);
    std::vector<double> expected(simd::termsOfDegree(degree));
    expected.front() = 3;
    expected[expected.size() - 2] = -2;
    expected.back() = 5;
    for (std::size_t n = 0; n < expected.size(); ++n)
      EXPECT_NEAR(weigh(fit.terms.at(n / kSums), n % kSums, own), expected[n], 1e-4)
          << degree << ", term " << n;

    double leftOfHigher = 0;
    for (std::size_t n = 0; n < kSums; ++n) {
      EXPECT_NEAR(weigh(fit.residuals, n, own), 0, 1e-6);
      leftOfHigher += std::pow(weigh(fit.residuals, n, higher), 2);
    }
    // That is 2^(2 - degree) of a product of three Chebyshev polynomials, each of mean square 1/2.
    const double trueError = std::exp2(2 - degree) / std::sqrt(8);
    EXPECT_THAT(std::sqrt(leftOfHigher) / trueError,
                testing::AllOf(testing::Gt(0.4), testing::Lt(2)));
  }
}

TEST(RouteCache, KeepsWhatIsInUseAndDropsTheRest) {
  simd::RouteCache cache;
  int plans = 0;
  const auto plan = [&] {
    ++plans;
    return simd::Route{{.terms = std::vector<Eigen::Vector3f>(10'000)}};
  };
  const std::weak_ptr<const simd::Route> unused = cache.find(0, {}, plan);
  constexpr int kOthers = 3000;  // 360 MB in all.
  for (std::size_t run = 0; run < kOthers; ++run) {
    cache.find(1, {}, plan);
    cache.find(2 + run, {}, plan);
  }
  EXPECT_EQ(plans, 2 + kOthers);
  EXPECT_TRUE(unused.expired());
}

}  // namespace
}  // namespace marble3d::test
