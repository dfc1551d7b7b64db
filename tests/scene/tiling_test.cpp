// The rule of tiling: a written value is honoured or refused, alike for every seed.
#include "core/base/color.h"
#include "core/scene/periodic_box.h"
#include "core/scene/vocabulary.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

const std::string kCube = "tile: true\n";
const std::string kThinBox = "bounds: {min: [-1, -1, -0.01], max: [1, 1, 0.01]}\n";
const std::string kThin = kThinBox + "tile: true\n";
const std::string kSlab = "bounds: {min: [-1, -1, -0.25], max: [1, 1, 0.25]}\ntile: true\n";

std::string notesOf(const std::string& step, const std::string& keys) {
  const Scene scene = marbleOf(step, kFast, keys).scene();
  std::string text;
  for (const Diagnostic& note : scene.diagnostics()) {
    if (note.kind != Diagnostic::Kind::adjusted) continue;
    text += (note.severity == Diagnostic::Severity::hint ? "slight: " : "") + note.text() + "\n";
  }
  return text;
}

Vector carried(const std::string& step, const std::string& keys, const Vector& point) {
  return marbleOf(step, kPrecise, keys).forward(Points{point})[0];
}

std::string inkAt(const Marble& marble, const Vector& point) {
  return marble.scene().inks()[marble.sample(Points{point})[0].ink].name;
}

TEST(Tiling, TheMeasureOfSeamsFindsThemInEveryWordThatDoesNotTile) {
  for (const Word& word : vocabulary()) {
    // A shift tiles by itself, and crystals show only in older paint.
    if (word.name == "shift" || word.name == "crystals") continue;
    const Seams seams =
        seamsOf(marbleOf(fmt::format("{}: {}", word.name, word.example), kFast,
                         "bounds: {min: [-0.95, -0.85, -0.7], max: [0.9, 0.8, 0.6]}"));
    EXPECT_TRUE(seams.drift > 0.01 || seams.repainted > 0.02) << word.name;
  }
}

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
      {"layers: {inks: [red, blue], thickness: {between: [0.3, 0.32]}}",
       "thickness: {between: [0.3, 0.32]}", "thickness: 0.333333"},
      {"jiggle: {wavelength: 0.9}", "wavelength: 0.9", "wavelength: 1"},
      {"line: {from: [0, 0, 0], to: [0, 0.3, 0], axis: [1, 0, 0.02], reach: 0.1}",
       "axis: [1, 0, 0.02]", "axis: [1, 0, 0]"},
      {"comb: {direction: y, distance: 0.3, reach: 0.05, spacing: 0.42}", "spacing: 0.42",
       "spacing: 0.4"},
      {"comb: {direction: [1, 1, 0], across: x, distance: 0.3, reach: 0.05, spacing: 0.5}",
       "spacing: 0.5", "spacing: 0.471405"},
      {"rake: {direction: z, blades: [1, 0.03, 0], distance: 1, reach: 0.1, tines: [[0, 0, 0]]}",
       "blades: [1, 0.03, 0]", "blades: [1, 0, 0]"},
      {"turn: {angle: 80}", "angle: 80", "angle: 90"},
      {"turn: {angle: {between: [60, 80]}}", "angle: {between: [60, 80]}", "angle: 90"},
      {"stir: {radius: 1.2, angle: 30, reach: 0.1}", "radius: 1.2", "radius: 0.99"},
      {"cracks: {ink: red, spacing: 9}", "spacing: 9", "spacing: 2"},
      {"drop: {radius: 1.2, ink: red}", "radius: 1.2", "radius: 0.99"}};
  for (auto [step, written, nearest] : cases) {
    EXPECT_THAT(refusalOf("tile: true\nsteps: [" + step + "]"),
                AllOf(HasSubstr("cannot tile"), HasSubstr(nearest)));
    EXPECT_NO_THROW(
        marbleOf(step.replace(step.find(written), written.size(), nearest), kFast, "tile: true"));
  }
}

TEST(Tiling, ARingMayNotBendWhatWasWritten) {
  const auto ring = [](int count) {
    return fmt::format(
        "tile: true\nsteps: [repeat: {{along: ring, count: {}, steps: {{drop: {{axis: x, radius: "
        "0.1, ink: red}}}}}}]",
        count);
  };
  EXPECT_NO_THROW(Scene::parse(ring(8)));
  EXPECT_THAT(refusalOf(ring(5)), HasSubstr("once its pattern has turned it"));
}

TEST(Tiling, BladesMoveAlongTheWrittenDirection) {
  for (const char* more : {"", ", across: x", ", across: random"}) {
    const Vector moved =
        carried(fmt::format("comb: {{direction: [1, 1, 0], distance: 0.3, reach: 0.05{}}}", more),
                kCube, Vector::Zero());
    EXPECT_LT((moved.normalized() - Vector(1, 1, 0).normalized()).norm(), 1e-9) << more;
  }
  int refusals = 0;
  for (const Vector& way : randomPoints(20)) {
    const std::string comb = fmt::format(
        "comb: {{direction: [{}, {}, {}], distance: 0.3, reach: 0.05}}", way.x(), way.y(), way.z());
    EXPECT_TRUE(pointsAlong(carried(comb, "tile: [x, y]", Vector::Zero()), way.normalized()));
    if (refusalOf(fmt::format("{}steps: [{}]", kCube, comb)).find("can is direction") !=
        std::string::npos) {
      ++refusals;
    } else {
      EXPECT_TRUE(pointsAlong(carried(comb, kCube, Vector::Zero()), way.normalized()));
    }
  }
  EXPECT_GT(refusals, 5);
}

TEST(Tiling, ShellsHaveTheirRadiusAndEqualThickness) {
  for (const std::string& keys : {kCube, kThin}) {
    const Marble shells =
        marbleOf("concentric: {radius: 0.9, count: 6, inks: [red, blue]}", kFast, keys);
    for (int shell = 1; shell <= 6; ++shell) {
      const Vector rim = 0.15 * shell * Vector(0.6, 0.8, 0);
      EXPECT_EQ(inkAt(shells, 0.999 * rim), shell % 2 == 0 ? "red" : "blue") << shell;
      EXPECT_NE(inkAt(shells, 1.001 * rim), inkAt(shells, 0.999 * rim)) << shell;
    }
  }
}

TEST(Tiling, ValidityAndSeamsAreTheSameForEverySeed) {
  const Words steps{
      "drop: {radius: {between: [0.1, 1.3]}, ink: red}",
      "drop: {radius: 0.6, axis: random, ink: red}",
      "spot: {radius: 0.1, length: {between: [0.1, 3]}, axis: random, ink: red}",
      "veins: {ink: red, spacing: 0.37}",
      "layers: {inks: [red, blue], axis: [5, 1, 0], thickness: {between: [0.1, 0.3]}}",
      "line: {from: [0, 0, 0], to: [0.1, 0.1, 0], axis: random, reach: 0.05}",
      "comb: {direction: random, distance: 0.2, reach: 0.01, spacing: 0.3}",
      "comb: {direction: random, tines: needles, distance: 0.2, reach: 0.03}",
      "rake: {direction: random, distance: 0.2, reach: {between: [0.01, 2]}, tines: [[0, 0, 0]]}",
      "jiggle: {axis: random, direction: x, wavelength: 0.7}",
      "clouds: {ink: red, size: {between: [1, 9]}}",
      "vortex: {axis: random, angle: 100}",
      "stir: {radius: {between: [0.1, 2]}, angle: 40, reach: 0.1}",
      "turn: {axis: random, angle: 90}",
      "turn: {angle: {between: [10, 100]}}"};
  for (const std::string& keys : {kCube, kSlab, kThin, kThinBox + "tile: [x, y]\n"}) {
    for (const std::string& step : steps) {
      for (int seed = 0; seed < 8; ++seed) {
        SCOPED_TRACE(fmt::format("{}{}, seed {}", keys, step, seed));
        const Seams seams = seamsOf(marbleOf(step, kFast, fmt::format("{}seed: {}", keys, seed)));
        EXPECT_LT(seams.drift, 1e-3);
        EXPECT_LT(seams.repainted, 0.01);
      }
    }
  }
}

TEST(Tiling, TheCopiesOfALineHoldEveryPeriod) {
  for (const Vector& sides : Points{{2, 2, 2}, {2, 1.3, 0.7}, {2, 0.3, 1.9}, {2, 2, 0.02}}) {
    for (const Axes& axes :
         {Axes{true, true, true}, Axes{true, true, false}, Axes{true, false, false}}) {
      const PeriodicBox box(sides, axes);
      for (const Vector& way : randomPoints(60)) {
        const Vector axis = box.nearestAxis(way.normalized()).value();
        const math::Lattice copies = box.ofLine(axis);
        for (int n = 0; n < 3; ++n) {
          Vector left = across(box.periods()[n] * Vector::Unit(n), axis);
          for (const auto& [period, dual] : copies.axes())
            left -= std::round(left.dot(dual)) * period;
          ASSERT_LT(left.norm(), 1e-9) << sides.transpose() << " along " << axis.transpose();
        }
      }
    }
  }
}

TEST(Tiling, ATypicalSizeIsRoundedWithANote) {
  EXPECT_THAT(notesOf("cracks: {ink: red, spacing: 0.3}", kCube),
              StartsWith("slight: scene:3:37: 'spacing' is made 4.8% smaller"));
  EXPECT_THAT(notesOf("grain: {ink: red, size: 1.5}", kCube),
              StartsWith("scene:3:33: 'size' is made 33% larger"));
  EXPECT_EQ(notesOf("cracks: {ink: red, spacing: 0.4}", kThin), "");
}

TEST(Tiling, NamesItsAxes) {
  const Scene flat = Scene::parse("tile: [y, X]");
  EXPECT_EQ(flat.tiledAxes(), (Axes{true, true, false}));
  EXPECT_FALSE(flat.tiles());
  EXPECT_EQ(SceneBuilder().tiledAxes({false, true, true}).build().tiledAxes(),
            (Axes{false, true, true}));
  for (const char* tile : {"[x, x]", "[x, w]", "y", "xy"})
    EXPECT_THAT(refusalOf(fmt::format("tile: {}", tile)), HasSubstr("[x, y]"));

  const Marble spot = marbleOf("spot: {radius: 0.3, ink: red}", kFast, "tile: [x, y]");
  EXPECT_EQ(inkAt(spot, {2, -2, 0}), "red");
  EXPECT_EQ(inkAt(spot, {0, 0, 2}), "white");
}

TEST(ThinBox, HasAsMuchPaintAsWithoutTiling) {
  Points onPlane = randomPoints(60'000);
  for (Vector& point : onPlane) point.z() = 0;
  for (const char* step :
       {"cracks: {ink: black, spacing: 0.08, width: 0.004, variation: 0, softness: 0}",
        "speckle: {ink: black, radius: 0.015, spacing: 0.03, density: 1}",
        "clouds: {ink: black, size: 0.1}",
        "veins: {ink: black, normal: x, spacing: 0.1, scale: 0.05}"}) {
    const auto paintIn = [&](const std::string& keys) {
      double sum = 0;
      for (const Sample& sample : marbleOf(step, kFast, keys).sample(onPlane))
        sum += 1 - linearFromSrgb(sample.color.red);
      return sum;
    };
    EXPECT_NEAR(paintIn(kThin) / paintIn(kThinBox), 1, 0.1) << step;
  }
}

TEST(ThinBox, VariesAcrossItsThinSideOnlyInWhatIsFineEnough) {
  const auto variesAlongZ = [](int octaves) {
    const Marble clouds =
        marbleOf(fmt::format("clouds: {{ink: red, size: 2, roughness: 1, octaves: {}}}", octaves),
                 kFast, kSlab);
    return std::ranges::any_of(randomPoints(50), [&](const Vector& point) {
      const std::vector<Sample> pair = clouds.sample(Points{point, point + Vector(0, 0, 0.2)});
      return pair[0].color != pair[1].color;
    });
  };
  EXPECT_FALSE(variesAlongZ(1));
  EXPECT_TRUE(variesAlongZ(3));
}

TEST(ThinBox, MovesAsTheSameStepsDoInAPlane) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"vortex: {angle: 300, height: 1}", ""},
      {"stir: {radius: 0.2, angle: 60, reach: 0.05, height: 1}", ""},
      {"stroke: {from: [0, 0, 0], to: [0.3, 0.1, 0], reach: 0.08}",
       "line: {from: [0, 0, 0], to: [0.3, 0.1, 0], reach: 0.08, axis: z}"},
      {"rake: {direction: x, distance: 0.3, reach: 0.08, tines: [[0, 0, 0]]}", ""}};
  const Vector point(0.1, 0.1, 0);
  for (const auto& [step, inPlane] : cases) {
    const Vector expected = carried(inPlane.empty() ? step : inPlane, "", point);
    EXPECT_GT((expected - point).norm(), 0.02);
    EXPECT_LT((carried(step, kThin, point) - expected).norm(), 1e-6) << step;
  }
  EXPECT_THAT(notesOf(cases[2].first, kThin),
              AllOf(HasSubstr("one rod"), HasSubstr("tile: [x, y]")));
}

TEST(ThinBox, RefusesWhatHasNoRoomAndNamesTheWayOut) {
  for (const std::string step :
       {"twist: {angle: 90}", "vortex: {axis: x, angle: 90}",
        "circle: {from: [0, 0, 0], to: [0.3, 0, 0], radius: 0.2, reach: 0.1}",
        "line: {from: [0, 0, 0], to: [0.3, 0, 0], axis: y, reach: 0.1}",
        "layers: {inks: [red, blue], axis: [0, 1, 1], thickness: 0.141421}"}) {
    EXPECT_THAT(refusalOf(fmt::format("{}steps: [{}]", kThin, step)), HasSubstr("'tile: [x, y]'"))
        << step;
    EXPECT_LT(seamsOf(marbleOf(step, kFast, kThinBox + "tile: [x, y]")).drift, 1e-3) << step;
  }
}

TEST(ThinBox, ABallMergesWithItsCopies) {
  const auto isInAnyCopy = [](const Vector& point,
                              const std::function<bool(const Vector&)>& holds) {
    return std::ranges::any_of(std::array{-2, -1, 0, 1, 2},
                               [&](int n) { return holds(point + Vector(0, 0, 0.5 * n)); });
  };
  const Marble drop = marbleOf("drop: {radius: 0.4, ink: red}", kPrecise, kSlab);
  const Marble thread =
      marbleOf("spot: {radius: 0.1, length: 1.6, axis: [1, 0, 1], ink: red}", kPrecise, kSlab);
  const Vector axis = Vector(1, 0, 1).normalized();
  const Points points = randomPoints(1500, 0.45);
  for (const Vector& point : points) {
    ASSERT_EQ(inkAt(drop, point) == "red",
              isInAnyCopy(point, [](const Vector& p) { return p.norm() < 0.4; }));
    ASSERT_EQ(inkAt(thread, point) == "red", isInAnyCopy(point, [&](const Vector& p) {
                return std::hypot(across(p, axis).norm() / 0.1, p.dot(axis) / 0.8) < 1;
              }));
  }
  EXPECT_LT(distanceWithin(originsOf(drop.sample(drop.forward(points))), points), 1e-7);
}

}  // namespace
}  // namespace marble3d::test
