// Groups and masks.
#include <marble3d/document.h>

#include <numeric>

#include "core/base/color.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

constexpr const char* kBlack = "layers: {inks: [black]";

void expectNear(const std::vector<double>& found, const std::vector<double>& expected) {
  EXPECT_THAT(found, testing::Pointwise(DoubleNear(1e-4), expected));
}

std::vector<double> maskAt(const std::string& where, const Points& points,
                           const std::string& keys = "") {
  return blacknessAt(marbleOf(fmt::format("{}, where: {}}}", kBlack, where), kPrecise, keys),
                     points);
}

TEST(Group, LaysItsOwnPictureOverOlderPaintThatItDoesNotMove) {
  const std::string older = "clouds: {ink: black}";
  const std::string inner =
      "veins: {ink: black, width: 0.2}, drop: {radius: 0.3, ink: black}, "
      "stroke: {from: [-1, 0, 0], to: [1, 0, 0], reach: 0.3}, turbulence: {}";
  const Points points = randomPoints(500);
  Points unshifted = points;
  for (Vector& point : unshifted) point -= Vector(0.1, -0.3, 0.2);
  std::vector<double> expected = blacknessAt(marbleOf(older, kPrecise), points);
  const std::vector<double> layer = blacknessAt(marbleOf(inner, kPrecise), unshifted);
  for (std::size_t n = 0; n < points.size(); ++n) expected[n] += 0.6 * layer[n] * (1 - expected[n]);
  const Marble grouped =
      marbleOf(fmt::format("{}, group: {{strength: 0.6, offset: [0.1, -0.3, 0.2], steps: [{}]}}",
                           older, inner),
               kPrecise);
  expectNear(blacknessAt(grouped, points), expected);
  EXPECT_EQ(grouped.forward(points), points);
}

TEST(Group, TakesItsMaskAlongAndIsMovedByLaterSteps) {
  const Marble moved =
      marbleOf(fmt::format("group: {{where: {{radius: 0.1}}, offset: [0.5, 0, 0], steps: "
                           "{{{}}}}}}}, shift: {{by: [0, 0.5, 0]}}",
                           kBlack));
  expectNear(blacknessAt(moved, {{0, 0, 0}, {0, 0.5, 0}, {0.5, 0, 0}, {0.5, 0.5, 0}}),
             {0, 0, 0, 1});
}

TEST(Group, KeepsThePatchesOfItsMaskWhenItIsMoved) {
  const auto blacknessWith = [](const std::string& keys, double rise) {
    Points points = randomPoints(50);
    for (Vector& point : points) point.y() += rise;
    return blacknessAt(marbleOf(fmt::format("group: {{{}where: {{clouds: {{}}}}, steps: {{{}}}}}}}",
                                            keys, kBlack)),
                       points);
  };
  expectNear(blacknessWith("offset: [0, 0.1, 0], ", 0.1), blacknessWith("", 0));
}

TEST(Group, SharesItsTimeAmongItsSteps) {
  const Scene scene = Scene::parse(
      "steps: [group: {steps: [layers: {inks: [black], strength: 0.5}, layers: {inks: [black]}]}]",
      {.until = 0.75});
  expectNear(blacknessAt(Marble(scene), {{0, 0, 0}}), {0.75});
}

TEST(Group, IsNestedUpToItsLimit) {
  const auto nested = [](std::string step, int depth) {
    while (depth-- > 0) step = fmt::format("{{group: {{strength: 0.9, steps: [{}]}}}}", step);
    return step;
  };
  expectNear(blacknessAt(marbleOf(nested(fmt::format("{{{}}}}}", kBlack), 8)), {{0, 0, 0}}),
             {std::pow(0.9, 8)});
  EXPECT_THAT(refusalOf("steps: [" + nested("{grain: {ink: red}}", 9) + "]"),
              HasSubstr("more deeply than the limit of 8"));
}

TEST(Group, NeedsNoIdForItsStepsButVariesThemByItsSeed) {
  Document document = Document::parse("steps: [group: {steps: [clouds: {ink: black}]}]");
  const Points points = randomPoints(50);
  const auto look = [&] { return blacknessAt(Marble(document.scene()), points); };
  const std::vector<double> before = look();
  EXPECT_EQ(document.pin(), 1);
  EXPECT_EQ(look(), before);
  document.set({"steps", 0, "group", "seed"}, "1");
  EXPECT_NE(look(), before);
}

TEST(Where, HasItsShapeAndAnEdgeCentredOnItsBoundary) {
  const double quarter = 0.15625;  // Smoothstep, a quarter of the way up.
  expectNear(maskAt("{center: [0.1, 0, 0], radius: 0.5, fade: 0.2}",
                    {{0.1, 0.4, 0}, {0.1, 0, 0.5}, {0.65, 0, 0}, {-0.5, 0, 0}}),
             {1, 0.5, quarter, 0});
  expectNear(maskAt("{min: [0, 0, 0], max: [0.5, 0.2, 1]}",
                    {{0.49, 0.19, 0.01}, {0.51, 0.1, 0.5}, {0.2, -0.01, 0.5}, {0.2, 0.1, 1.01}}),
             {1, 0, 0, 0});
  expectNear(maskAt("{side: -x, through: [0.2, 0, 0], fade: 0.4}",
                    {{-50, 3, 0}, {0.3, 1, 1}, {0.4, 0, 0}}),
             {1, quarter, 0});
  expectNear(maskAt("[{side: y, fade: 0.4}, {radius: 0.5, fade: 0.2, invert: true}]",
                    {{0.5, 0, 0}, {0, 0.3, 0}, {0, 0.9, 0}}),
             {0.25, 0, 1});
}

TEST(Where, CloudsWithOneSeedAreOneRegionInEveryStep) {
  const std::string clouds = "clouds: {size: 0.3, softness: 0, cover: 0.3, seed: 4}";
  const Points points = randomPoints(2000);
  const std::vector<double> inside = maskAt("{" + clouds + "}", points);
  EXPECT_NEAR(std::accumulate(inside.begin(), inside.end(), 0.0) / 2000, 0.3, 0.05);
  const std::vector<double> outside = blacknessAt(
      marbleOf("spot: {ink: black, radius: 9, where: {invert: true, " + clouds + "}}", kPrecise),
      points);
  for (std::size_t n = 0; n < points.size(); ++n) ASSERT_NEAR(inside[n] + outside[n], 1, 1e-4);
}

TEST(Where, MasksEachStepOfAPatternAndChangesNoRandomNumbers) {
  const auto scatter = [](const std::string& where) {
    return marbleOf("scatter: {count: 30, steps: {spot: {ink: black, radius: 0.3}}" + where + "}");
  };
  const Points points = randomPoints(500);
  std::vector<double> expected = blacknessAt(scatter(""), points);
  for (std::size_t n = 0; n < points.size(); ++n) expected[n] *= points[n].y() > 0 ? 1 : 0;
  EXPECT_GT(std::ranges::count(expected, 1.0), 20);
  expectNear(blacknessAt(scatter(", where: {side: y}"), points), expected);
}

TEST(Where, RepeatsWithTheBoxOrSaysWhyNot) {
  expectNear(
      maskAt("{center: [0.9, 0, 0], radius: 0.3}", {{-0.9, 0, 0}, {-0.7, 0, 0}}, "tile: true"),
      {1, 0});
  expectNear(maskAt("{min: [-1, 0, -1], max: [1, 0.5, 1], fade: 0.1}", {{1, 2.25, -1}, {0, 1, 0}},
                    "tile: true"),
             {1, 0});
  expectNear(maskAt("{side: y}", {{9, 0.1, 0}}, "tile: [x, z]"), {1});
  EXPECT_THAT(refusalOf("{tile: [y], steps: [grain: {ink: red, where: {side: y}}]}"),
              HasSubstr("cannot tile, because it does not repeat"));
}

TEST(Where, IsRefusedWithAdvice) {
  for (const auto& [step, advice] : std::map<std::string, std::string>{
           {"turbulence: {where: {side: x}}",
            "1:22: 'turbulence' moves older paint, so it takes no 'where'; put it in a 'group'"},
           {"scatter: {count: 2, where: {side: x}, steps: {drop: {radius: 1, ink: red}}}",
            "put the pattern in a 'group'"},
           {"grain: {ink: red, where: {fade: 1}}", "a mask needs a shape"},
           {"grain: {ink: red, where: {radius: 1, side: x}}", "write a list of them"},
           {"grain: {ink: red, where: {radius: 1, fade: -1}}", "'fade' must be from 0"},
           {"grain: {ink: red, where: {radius: 1, through: [0, 0, 0]}}",
            "applies only with 'side'"},
           {"grain: {ink: red, enabled: false, where: [{clouds: {sise: 1}}]}",
            "did you mean 'size'"}})
    EXPECT_THAT(refusalOf("steps: [" + step + "]"), HasSubstr(advice));
}

TEST(Where, SaysWhenABoxIsThinnerThanItsFade) {
  const auto notesFor = [](double half) {
    return Scene::parse(
               fmt::format(
                   "steps: [{}, where: {{min: [-1, -1, -{}], max: [1, 1, {}], fade: 0.2}}}}]",
                   kBlack, half, half))
        .notes();
  };
  EXPECT_THAT(notesFor(0.015), ElementsAre(HasSubstr("extend the box along z")));
  EXPECT_THAT(notesFor(0.1), testing::IsEmpty());
}

TEST(Where, GivesVoxelsTheirShareOfItsShape) {
  const Marble marble = marbleOf(fmt::format("{}, where: {{radius: 0.6}}}}", kBlack), {});
  double black = 0;
  for (const Color voxel : voxelsOf(marble, {20, 20, 20})) black += 1 - linearFromSrgb(voxel.red);
  EXPECT_GT(std::ranges::count_if(voxelsOf(marble, {20, 20, 20}),
                                  [](Color voxel) { return voxel.red % 255 != 0; }),
            300);
  EXPECT_NEAR(black / 1000, 4 * std::numbers::pi / 3 * 0.216, 0.012);
}

TEST(Where, FollowsAPathAlongItsAxis) {
  expectNear(maskAt("{path: [[0, -0.5, 0], [0, 0.5, 0]], radius: 0.2, fade: 0.1, axis: x}",
                    {{7, 0, 0.1}, {0, 0.3, -0.2}, {0, 0.7, 0}, {0, 0, 0.26}}),
             {1, 0.5, 0.5, 0});
}

}  // namespace
}  // namespace marble3d::test
