// What holds for every word, tried on its own example.
#include "scene/vocabulary.h"

#include "sampling/pipeline.h"
#include "sampling/points.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

Words wordNames() {
  Words names;
  for (const Word& word : vocabulary()) names.emplace_back(word.name);
  return names;
}

class EveryWord : public testing::TestWithParam<std::string> {
 protected:
  [[nodiscard]] Marble marble(const Quality& quality, bool tiles = false) const {
    const Word& word = *std::ranges::find(vocabulary(), GetParam(), &Word::name);
    return marbleOf(fmt::format("{}: {}", word.name, word.example), quality,
                    fmt::format("tile: {}", tiles));
  }

  /// The fraction of pairs whose colours differ visibly.
  static double mismatch(const std::vector<Sample>& a, const std::vector<Sample>& b) {
    double count = 0;
    for (std::size_t n = 0; n < a.size(); ++n)
      count += difference(a[n].color, b[n].color) > 2 ? 1 : 0;
    return count / static_cast<double>(a.size());
  }

  Points points = randomPoints(700);
};

TEST_P(EveryWord, DoesSomething) {
  const std::vector<Sample> samples = marble(kFast).sample(points);
  EXPECT_TRUE(distanceWithin(originsOf(samples), points) > 0.02 ||
              mismatch(samples, marbleOf("").sample(points)) > 0.01);
}

TEST_P(EveryWord, GoesBackTheWayItCame) {
  for (const bool tiles : {false, true}) {
    for (const Quality& quality : {kFast, kPrecise}) {
      const Marble both = marble(quality, tiles);
      const Points back =
          originsOf(traceBackward(Engine::of(both), both.forward(points), Paint::dropsOnly));
      EXPECT_LT(distanceWithin(back, points), quality.precise ? 1e-7 : 2e-4) << "tile: " << tiles;
    }
  }
}

TEST_P(EveryWord, KeepsVolume) {
  const Marble plain = marble(kPrecise);
  EXPECT_THAT(volumeChanges(plain, randomPoints(100)), Each(DoubleNear(1, 1e-4)));
  // In a closed box, the space around a drop must give way.
  if (std::holds_alternative<steps::Drop>(SceneData::of(plain.scene()).steps[0])) return;
  EXPECT_THAT(volumeChanges(marble(kPrecise, true), randomPoints(100)), Each(DoubleNear(1, 1e-4)));
}

TEST_P(EveryWord, MatchesDoublePrecisionAtEveryVectorWidth) {
  for (const bool tiles : {false, true}) {
    const std::vector<Sample> truth = marble(kPrecise, tiles).sample(points);
    forEachInstructionSet([&](const std::string& name) {
      ASSERT_EQ(instructionSet(), name);
      const std::vector<Sample> samples = marble(kFast, tiles).sample(points);
      EXPECT_LT(distanceWithin(originsOf(samples), originsOf(truth)), 1e-4) << name;
      EXPECT_LT(mismatch(samples, truth), 0.003) << name;
    });
  }
}

TEST_P(EveryWord, GivesAPointTheSameAnswerInAnyCompany) {
  forEachInstructionSet([&](const std::string& name) {
    const Marble fast = marble(kFast);
    const std::vector<Sample> together = fast.sample(points);
    for (const std::size_t count : {1, 2, 7, 15, 17, 63, 64, 65, 511, 513}) {
      const std::vector<Sample> tail = fast.sample(std::span(points).last(count));
      const std::vector<Sample> expected(together.end() - std::ptrdiff_t(count), together.end());
      EXPECT_TRUE(originsOf(tail) == originsOf(expected)) << name << ", " << count << " points";
      EXPECT_EQ(mismatch(tail, expected), 0);
    }
  });
}

TEST_P(EveryWord, TilesWithoutASeam) {
  for (const Quality& quality : {kFast, kPrecise}) {
    const Marble tiled = marble(quality, true);
    const std::vector<Sample> here = tiled.sample(points);
    for (const Vector& period : Points{{2, 0, 0}, {0, -2, 0}, {0, 0, 2}, {-4, 2, 2}}) {
      Points there = points;
      for (Vector& point : there) point += period;
      EXPECT_LT(mismatch(here, tiled.sample(there)), 0.003);
    }
    // Nor does the map tear at a face.
    Points below = randomPoints(90);
    Points above = below;
    for (int n = 0; n < 90; ++n) {
      below[n][n % 3] = 1 - 1e-6;
      above[n][n % 3] = 1 + 1e-6;
    }
    EXPECT_LT(distanceWithin(tiled.forward(below), tiled.forward(above), 1), 1e-4);
  }
}

INSTANTIATE_TEST_SUITE_P(, EveryWord, testing::ValuesIn(wordNames()), nameAfter);

TEST(Tiling, AToolMovesTheFluidByTheSumOfItsCopiesFields) {
  // Over a short path, the copies' strokes one after another are their summed field.
  const auto stroke = [](const Vector& at) {
    return fmt::format("{{stroke: {{from: [{0}, {1}, {2}], to: [{0}, {1}, {3}], reach: 0.3}}}},",
                       at.x(), at.y(), at.z(), at.z() + 0.001);
  };
  std::string copies;
  for (int n = 0; n < 343; ++n)
    copies +=
        stroke(2 * Size(n % 7 - 3, n / 7 % 7 - 3, n / 49 - 3).cast<double>() + Vector(0.9, 0, 0));
  const Points points = randomPoints(100);
  const Points truth = marbleOf(copies, kPrecise).forward(points);
  EXPECT_LT(
      distanceWithin(marbleOf(stroke({0.9, 0, 0}), kPrecise, "tile: true").forward(points), truth),
      1e-7);
  EXPECT_GT(distanceWithin(marbleOf(stroke({0.9, 0, 0}), kPrecise).forward(points), truth), 1e-4);
}

TEST(Tiling, RefusesWithTheNearestValueThatWorks) {
  const std::vector<std::array<std::string, 3>> cases{
      {"layers: {inks: [red, blue], thickness: 0.3}", "thickness: 0.3", "thickness: 0.333333"},
      {"jiggle: {wavelength: 0.9}", "wavelength: 0.9", "wavelength: 1"},
      {"line: {from: [0, 0, 0], to: [0, 0.3, 0], axis: [1, 0, 0.02], reach: 0.1}",
       "axis: [1, 0, 0.02]", "axis: [1, 0, 0]"},
      {"comb: {direction: y, distance: 0.3, reach: 0.05, spacing: 0.42}", "spacing: 0.42",
       "spacing: 0.4"},
      {"turn: {angle: 80}", "angle: 80", "angle: 90"},
      {"drop: {radius: 1.2, ink: red}", "radius: 1.2", "radius: 0.99"}};
  for (auto [step, written, nearest] : cases) {
    EXPECT_THAT(refusalOf("tile: true\nsteps: [" + step + "]"),
                AllOf(HasSubstr("cannot tile"), HasSubstr(nearest)));
    EXPECT_NO_THROW(
        marbleOf(step.replace(step.find(written), written.size(), nearest), kFast, "tile: true"));
  }
}

}  // namespace
}  // namespace marble3d::test
