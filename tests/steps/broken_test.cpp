#include "core/sampling/points.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(Faults, SlipByTheirDistanceAtTheirPlanes) {
  const Marble even = marbleOf(
      "faults: {normal: x, direction: y, spacing: 0.5, distance: 0.2, variation: 0, through: [0.1, "
      "0, 0]}",
      kPrecise);
  const Points across{{0.1 - 1e-9, 0, 0}, {0.1 + 1e-9, 0, 0}, {0.35, 0, 0}, {0.6 + 1e-9, 0, 0.3}};
  const Points moved{{0.1, -0.1, 0}, {0.1, 0.1, 0}, {0.35, 0, 0}, {0.6, 0.1, 0.3}};
  EXPECT_LT(distanceWithin(even.forward(across), moved, 1), 1e-8);
}

TEST(Faults, AreHealedJustWhereTheyBreak) {
  const Marble healed = marbleOf(
      "faults: {normal: x, direction: y, spacing: 0.4, variation: 0.6, through: [0.1, 0, 0], ink: "
      "black, width: 0.01}",
      kPrecise);
  Points line;
  for (int n = 0; n < 2000; ++n) line.emplace_back(n / 1000.0 - 0.9995, 0, 0);
  const Points moved = healed.forward(line);
  const std::vector<Sample> samples = healed.sample(line);
  std::vector<double> breaks;
  for (std::size_t n = 1; n < line.size(); ++n) {
    if (moved[n].y() - moved[n - 1].y() < 0.02) continue;
    breaks.push_back(line[n].x());
    EXPECT_LT(samples[n].color.red, 215) << line[n].x();
  }
  EXPECT_THAT(breaks,
              AllOf(testing::SizeIs(testing::Ge(4)), testing::Contains(DoubleNear(0.1, 0.001))));
}

class Fragments : public testing::TestWithParam<std::string> {};

TEST_P(Fragments, MoveRigidlyAndGoBackTheWayTheyCame) {
  const Marble broken =
      marbleOf("fragments: {ink: red, size: 0.5, angle: 60, distance: 0.03}", kPrecise, GetParam());
  const Points points = randomPoints(2000);
  const std::vector<Sample> samples = broken.sample(points);
  Points kept;
  Points origins;
  for (std::size_t n = 0; n < points.size(); ++n) {
    if (samples[n].color != Color{255, 255, 255}) continue;
    kept.push_back(points[n]);
    origins.push_back(samples[n].origin);
  }
  ASSERT_GT(kept.size(), 900U);
  EXPECT_GT(distanceWithin(origins, kept, 0.5), 0.04);
  EXPECT_LT(distanceWithin(broken.forward(origins), kept, 1), 1e-9);

  const Vector step(3e-4, -4e-4, 12e-4);
  for (Vector& point : kept) point += step;
  const Points beside = originsOf(broken.sample(kept));
  std::size_t rigid = 0;
  for (std::size_t n = 0; n < kept.size(); ++n)
    rigid += std::abs((beside[n] - origins[n]).norm() - step.norm()) < 1e-10 ? 1 : 0;
  EXPECT_GT(rigid, kept.size() * 97 / 100);
}

INSTANTIATE_TEST_SUITE_P(
    , Fragments,
    testing::Values("tile: false", "tile: true",
                    "tile: true\nbounds: {min: [-1, -1, -0.02], max: [1, 1, 0.02]}"),
    [](const auto& each) { return std::to_string(each.index); });

TEST(FragmentKeys, StainAndLoseTheirShareOfPieces) {
  const auto shareOf = [](const std::string& keys, Color color) {
    const auto samples =
        marbleOf("fragments: {ink: red, size: 0.1, angle: 0, width: 0.00001, " + keys + "}")
            .sample(randomPoints(20'000));
    return static_cast<double>(std::ranges::count(samples, color, &Sample::color)) / 20'000;
  };
  EXPECT_NEAR(shareOf("lost: 0.3", {255, 0, 0}), 0.3, 0.02);
  EXPECT_NEAR(shareOf("stains: [none, blue, none, lime], stain: 1", {0, 0, 255}), 0.25, 0.02);
  EXPECT_GT(shareOf("wear: 1", {255, 0, 0}), 0.3);
}

TEST(FragmentKeys, AMatrixOfNoneShowsWhatIsUnderTheGroup) {
  const auto broken = [](const char* ink) {
    return fmt::format(
        "layers: {{inks: [blue]}}, fragments: {{ink: {}, lost: 0.3, angle: 50, seed: 1}}", ink);
  };
  const Points points = randomPoints(1000);
  const auto floating =
      marbleOf("layers: {inks: [red]}, group: {steps: [" + broken("none") + "]}").sample(points);
  const auto cemented = marbleOf(broken("red")).sample(points);
  EXPECT_GT(std::ranges::count(floating, Color{255, 0, 0}, &Sample::color), 300);
  for (std::size_t n = 0; n < points.size(); ++n)
    ASSERT_LE(difference(floating[n].color, cemented[n].color), 1);
  EXPECT_THAT(refusalOf("steps: [" + broken("none") + "]"),
              HasSubstr("put this step in a 'group'"));
}

}  // namespace
}  // namespace marble3d::test
