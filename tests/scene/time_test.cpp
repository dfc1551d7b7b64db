// Scenes that are stopped part way, against scenes that are written to stop there.

#include <fmt/ranges.h>

#include "support/testing.h"

namespace marble3d::test {
namespace {

/// Stripes, then these steps.
Scene afterStripes(const std::string& steps, std::optional<double> until = {},
                   const std::string& keys = "") {
  const std::string stripes = "layers: {axis: [1, 1, 1], inks: [ivory, teal], thickness: 0.144338}";
  return Scene::parse(fmt::format("{}\nsteps: [{}, {}]", keys, stripes, steps), {.until = until});
}

void expectAlike(const Scene& stopped, const Scene& written, double tolerance = 1e-9) {
  const Points points = randomPoints(400);
  const std::vector<Sample> ours = Marble(stopped, kPrecise).sample(points);
  const std::vector<Sample> truth = Marble(written, kPrecise).sample(points);
  EXPECT_LT(distanceWithin(originsOf(ours), originsOf(truth), 1), tolerance);
  for (std::size_t n = 0; n < points.size(); ++n)
    ASSERT_LE(difference(ours[n].color, truth[n].color), 1) << n;
}

struct PartWay {
  std::string whole;
  double share;
  std::string part;
};

const std::map<std::string, PartWay>& partWays() {
  static const std::map<std::string, PartWay> cases{
      {"ball", {"drop: {radius: 0.8, ink: red}", 0.125, "drop: {radius: 0.4, ink: red}"}},
      {"cylinder",
       {"drop: {radius: 0.8, axis: z, ink: red}", 0.25, "drop: {radius: 0.4, axis: z, ink: red}"}},
      {"shells",
       {"concentric: {radius: 0.9, count: 3, inks: [red, blue]}", 1.0 / 3,
        "drop: {radius: 0.8005204946165834, ink: red}"}},  // 0.3 · ∛(27 - 8)
      {"stroke",
       {"stroke: {from: [-0.8, 0, 0], to: [0.8, 0, 0], reach: 0.2}", 0.25,
        "stroke: {from: [-0.8, 0, 0], to: [-0.4, 0, 0], reach: 0.2}"}},
      {"path",
       {"circle: {path: [[0, 0, 0], [0.2, 0, 0], [0.2, 0.8, 0]], radius: 0.3, reach: 0.2}", 0.5,
        "circle: {path: [[0, 0, 0], [0.2, 0, 0], [0.2, 0.3, 0]], radius: 0.3, reach: 0.2}"}},
      {"swaying comb",
       {"comb: {direction: y, distance: 0.6, reach: 0.05, sway: 0.1}", 0.5,
        "comb: {direction: y, distance: 0.3, reach: 0.05, sway: 0.1}"}},
      {"jiggle",
       {"jiggle: {amplitude: 0.2, depth: 0.1}", 0.5, "jiggle: {amplitude: 0.1, depth: 0.05}"}},
      {"turbulence",
       {"turbulence: {strength: 0.04, seed: 1}", 0.5, "turbulence: {strength: 0.02, seed: 1}"}},
      {"vortex", {"vortex: {angle: 400}", 0.75, "vortex: {angle: 300}"}},
      {"shift", {"shift: {by: [0.4, 0, 0.2]}", 0.5, "shift: {by: [0.2, 0, 0.1]}"}},
      {"stretch", {"stretch: {factor: 4}", 0.5, "stretch: {factor: 2}"}},
      {"fold",
       {"fold: {amplitude: 0.2, uneven: 1, seed: 1}", 0.5,
        "fold: {amplitude: 0.1, uneven: 1, seed: 1}"}},
      {"faults",
       {"faults: {distance: 0.2, ink: red, seed: 1}", 0.5,
        "faults: {distance: 0.1, ink: red, strength: 0.5, seed: 1}"}},
      {"fragments",
       {"fragments: {ink: red, angle: 40, width: 0.02, halo: 1, seed: 1}", 0.25,
        "fragments: {ink: red, angle: 10, width: 0.005, halo: 0.25, seed: 1}"}},
      {"copies",
       {"repeat: {count: 5, from: [-0.8, 0, 0], to: [0.8, 0, 0], steps: {drop: {radius: 0.3, ink: "
        "red}}}",
        0.6,
        "repeat: {count: 3, from: [-0.8, 0, 0], to: [0, 0, 0], steps: {drop: {radius: 0.3, ink: "
        "red}}}"}},
      {"inside a copy",
       {"repeat: {count: 2, from: [0, 0, 0], to: [0, 0, 0], steps: [drop: {radius: 0.3, ink: red}, "
        "twist: {angle: 80}]}",
        0.875,
        "drop: {radius: 0.3, ink: red}, twist: {angle: 80}, drop: {radius: 0.3, ink: red}, twist: "
        "{angle: 40}"}},
  };
  return cases;
}

class PartOfAStep : public testing::TestWithParam<std::string> {};

TEST_P(PartOfAStep, IsTheSmallerStep) {
  const auto& [whole, share, part] = partWays().at(GetParam());
  expectAlike(afterStripes(whole + ", twist: {angle: 50}", 1 + share), afterStripes(part));
}

INSTANTIATE_TEST_SUITE_P(, PartOfAStep, testing::ValuesIn(namesIn(partWays())), nameAfter);

TEST(Until, WeakensEveryPaint) {
  for (const char* paint :
       {"layers: {inks: [red, none]", "vein: {path: [[-1, 0, 0], [1, 0, 0]], ink: red, width: 0.3",
        "veins: {ink: red, width: 0.1", "cracks: {ink: red, width: 0.1", "clouds: {ink: red",
        "grain: {ink: red", "speckle: {ink: red, radius: 0.1", "spot: {ink: red, radius: 0.8"}) {
    SCOPED_TRACE(paint);
    expectAlike(afterStripes(fmt::format("{}, seed: 1, strength: 0.8}}", paint), 1.25),
                afterStripes(fmt::format("{}, seed: 1, strength: 0.2}}", paint)));
  }
}

TEST(Until, CutsATilingStrokeThatIsMadeInPieces) {
  expectAlike(
      afterStripes("stroke: {from: [-1, 0, 0], to: [3, 0, 0], reach: 0.1}", 1.6, "tile: true"),
      afterStripes("stroke: {from: [-1, 0, 0], to: [1.4, 0, 0], reach: 0.1}", {}, "tile: true"),
      1e-5);
}

TEST(Until, AWholeNumberGivesTheVoxelsOfTheSceneCutOffThere) {
  const Words steps{
      "scatter: {count: 9, steps: {drop: {radius: {between: [0.2, 0.4]}, ink: [red, gold]}}}",
      "turbulence: {}", "veins: {ink: navy}", "turbulence: {}"};
  const std::string all = fmt::format("{}", fmt::join(steps, ", "));
  for (int count = 0; count <= 4; ++count) {
    const std::string first = fmt::format("{}", fmt::join(std::span(steps).first(count), ", "));
    const Scene stopped = afterStripes(all, 1 + count);
    EXPECT_EQ(stopped.stepCount(), 5);
    EXPECT_TRUE(voxelsOf(Marble(stopped), {12, 12, 12}) ==
                voxelsOf(Marble(afterStripes(first)), {12, 12, 12}))
        << count;
  }
  EXPECT_THAT(voxelsOf(Marble(afterStripes(all, 0, "background: black")), {3, 3, 3}),
              Each(Color{0, 0, 0}));
}

TEST(Until, KeepsEachInksIndexAndPaletteColour) {
  const auto inksAt = [](std::optional<double> until) {
    Words inks;
    const Scene scene = Scene::load("stone-pattern", {.paletteFile = "ocean", .until = until});
    for (const Ink& ink : scene.inks()) inks.push_back(ink.name + toHex(ink.color));
    return inks;
  };
  EXPECT_EQ(inksAt(0.5), inksAt({}));
}

TEST(Until, SaysWhenATurnStopsTheSceneTiling) {
  const Scene askew = afterStripes("turn: {angle: 180}", 1.25, "tile: true");
  EXPECT_EQ(askew.tiledAxes(), (Axes{false, false, true}));
  EXPECT_THAT(askew.notes(), ElementsAre(HasSubstr("does not tile")));
  const Scene square = afterStripes("turn: {angle: 180}", 1.5, "tile: true");
  EXPECT_TRUE(square.tiles());
  EXPECT_LT(seamsOf(Marble(square)).repainted, 0.005);
}

TEST(Until, SaysWhenAMirrorStopsTheSceneTiling) {
  const Scene sliding = afterStripes("mirror: {}", 1.5, "tile: true");
  EXPECT_EQ(sliding.tiledAxes(), (Axes{false, true, true}));
  EXPECT_THAT(sliding.notes(), ElementsAre(HasSubstr("does not tile")));
  EXPECT_TRUE(afterStripes("mirror: {}", 1, "tile: true").tiles());
}

TEST(Until, RefusesWhatIsNoTimeAndChecksLaterSteps) {
  for (const double until : {-0.5, std::nan(""), HUGE_VAL})
    EXPECT_THAT(refusalOf([&] { afterStripes("", until); }), HasSubstr("`until` must be"));
  EXPECT_THAT(refusalOf([] { afterStripes("drop: {radius: -1, ink: red}", 1); }),
              HasSubstr("'radius' must be positive"));
  EXPECT_THAT(afterStripes("", 3).notes(), ElementsAre(HasSubstr("is finished after 1 step")));
}

using UntilOption = InSandbox;

TEST_F(UntilOption, RidesInTheRecipe) {
  box.run({"volume", "scene.yaml", "-o", "part.vti", "--size", "8", "--until", "1.5"});
  const auto rawOf = [&](Words words) {
    words.insert(words.begin(), "volume");
    words.insert(words.end(), {"-o", "a.raw", "--size", "12"});
    box.run(words);
    return box.read("a.raw");
  };
  EXPECT_TRUE(rawOf({"part.vti"}) == rawOf({"scene.yaml", "--until", "1.5"}));
  EXPECT_FALSE(rawOf({"part.vti"}) == rawOf({"scene.yaml"}));
  EXPECT_TRUE(rawOf({"part.vti", "--until", "99"}) == rawOf({"scene.yaml"}));
  EXPECT_THAT(box.run({"check", "part.vti"}).out, HasSubstr("time: 1.5 of "));
}

TEST_F(UntilOption, ReachesEveryCommand) {
  box.write("scene.yaml",
            "steps: [drop: {radius: 0.8, ink: red}, stroke: {from: [0, 0, 0], to: [1, 0, 0], "
            "reach: 0.5}]");
  box.write("ball.obj", ballObj(6));
  box.write("points.csv", "x,y,z\n0.1,0.2,0.3\n");
  const std::vector<Words> commands{{"a.png", "slice", "--size", "32"},
                                    {"a.png", "render", "--size", "32"},
                                    {"a.glsl", "shader"},
                                    {"a.png", "bake", "ball.obj", "--size", "32"},
                                    {"a.ply", "surfaces", "--triangles", "200"},
                                    {"a.ply", "deform", "ball.obj", "--triangles", "200"}};
  for (const Words& command : commands) {
    const auto madeAt = [&](const char* until) {
      Words words{command[1], "scene.yaml", "-o", command[0], "--until", until};
      words.insert(words.end(), command.begin() + 2, command.end());
      box.run(words);
      return box.read(command[0]);
    };
    EXPECT_FALSE(madeAt("1.3") == madeAt("2")) << command[1];
  }
  EXPECT_THAT(box.run({"trace", "scene.yaml", "points.csv", "--until", "0"}).out,
              HasSubstr("0.1,0.2,0.3,white"));
}

}  // namespace
}  // namespace marble3d::test
