// What holds for every word, tried on its own example.
#include "core/scene/vocabulary.h"

#include "core/cpu/pipeline.h"
#include "core/sampling/points.h"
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
                    fmt::format("tile: {}", tiles && canTile(word.name)));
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
  if (!losesNothing(GetParam()))
    GTEST_SKIP() << "some of the stone is lost: see the word's own tests";
  for (const bool tiles : {false, true}) {
    for (const Quality& quality : {kFast, kPrecise}) {
      const Marble both = marble(quality, tiles);
      const Points back =
          originsOf(traceBackward(CompiledScene::of(both), both.forward(points), Paint::dropsOnly));
      EXPECT_LT(distanceWithin(back, points), quality.precise ? 1e-7 : 2e-4) << "tile: " << tiles;
    }
  }
}

TEST_P(EveryWord, MovesNothingIfItOnlyPaintsAndOtherwiseKeepsVolume) {
  const Words paints{"layers",   "vein",    "veins", "cracks",  "clouds", "grain",
                     "crystals", "speckle", "spot",  "picture", "mirror", "group"};
  const Marble plain = marble(kPrecise);
  const bool onlyPaints = std::ranges::count(paints, GetParam()) > 0;
  ASSERT_EQ(plain.forward(points) == points, onlyPaints);
  if (onlyPaints) return;
  EXPECT_THAT(volumeChanges(plain, randomPoints(100)), Each(DoubleNear(1, 1e-4)));
  // In a closed box, the space around a drop must give way.
  if (std::holds_alternative<steps::Drop>(SceneData::of(plain.scene()).steps[0])) return;
  EXPECT_THAT(volumeChanges(marble(kPrecise, true), randomPoints(100)), Each(DoubleNear(1, 1e-4)));
}

TEST_P(EveryWord, MatchesDoublePrecisionAtEveryVectorWidth) {
  for (const bool tiles : {false, true}) {
    const std::vector<Sample> truth = marble(kPrecise, tiles).sample(points);
    forEachInstructionSet([&](const std::string& name) {
      ASSERT_EQ(simd::instructionSet(), name);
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
      EXPECT_TRUE(std::ranges::equal(tail, expected, [](const Sample& a, const Sample& b) {
        return a.color == b.color && a.ink == b.ink;
      }));
    }
  });
}

TEST_P(EveryWord, TilesWithoutASeam) {
  if (!canTile(GetParam())) GTEST_SKIP() << "it says why it cannot: see the word's own tests";
  // The examples' own periods fit these sides.
  const std::string bounds = "bounds: {min: [-1, -2, -1.5], max: [1, 2, 1.5]}\n";
  const Word& word = *std::ranges::find(vocabulary(), GetParam(), &Word::name);
  const std::string step =
      word.name == "turn" ? "turn: {angle: 180}" : fmt::format("{}: {}", word.name, word.example);
  for (const char* tile : {"true", "[x, y]", "[y, z]", "[x]"}) {
    for (const Quality& quality : {kFast, kPrecise}) {
      const Marble tiled = marbleOf("{" + step + "}", quality, bounds + "tile: " + tile);
      SCOPED_TRACE(tile);
      const Seams seams = seamsOf(tiled);
      EXPECT_LT(seams.drift, quality.precise ? 1e-7 : 2e-4);
      EXPECT_LT(seams.tear, 1e-3);
      EXPECT_LT(seams.repainted, 0.005);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, EveryWord, testing::ValuesIn(wordNames()), nameAfter);

}  // namespace
}  // namespace marble3d::test
