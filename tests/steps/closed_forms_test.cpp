// Steps whose results can be worked out by hand.
#include "support/testing.h"

namespace marble3d::test {
namespace {

void expectCarries(const std::string& step, const Vector& from, const Vector& to,
                   const std::string& keys = "") {
  EXPECT_LT(distanceWithin(marbleOf(step, kPrecise, keys).forward(Points{from}), {to}), 1e-9)
      << step;
}

Vector turnedAboutZ(double radius, double degrees, double z = 0) {
  return {radius * std::cos(radians(degrees)), radius * std::sin(radians(degrees)), z};
}

Color colorAt(const std::string& steps, const Vector& point, const std::string& keys = "") {
  return marbleOf(steps, kFast, keys).sample(Points{point})[0].color;
}

constexpr Color kRed{255, 0, 0};
constexpr Color kBlue{0, 0, 255};
constexpr Color kWhite{255, 255, 255};

TEST(Motion, DropsAddTheirVolume) {
  expectCarries("drop: {radius: 0.3, ink: red}", {0, 0.4, 0}, {0, std::cbrt(0.091), 0});
  expectCarries("drop: {radius: 0.3, ink: red, axis: z}", {0, 0.4, 5}, {0, 0.5, 5});
  const Marble drop = marbleOf("drop: {radius: 0.3, ink: red}");
  EXPECT_TRUE(drop.forward(Points{{0, 0, 0}})[0].allFinite());
  EXPECT_EQ(drop.sample(Points{{0, 0, 0}})[0].color, kRed);
}

TEST(Motion, ShearsFollowTheirFormulas) {
  expectCarries("rake: {direction: y, distance: 0.5, reach: 0.1, tines: [[0, 0, 0]], blades: x}",
                {0.2, 0, 0.7}, {0.2, 0.5 * std::exp(-2), 0.7});
  expectCarries("comb: {direction: y, distance: 1, reach: 0.1, spacing: 0.4}", {0.1, 0, 0},
                {0.1, (std::exp(-1) + std::exp(-3)) / (1 - std::exp(-4)), 0});
  expectCarries("comb: {direction: y, distance: 1, reach: 0.1, spacing: 0.4, count: 2}",
                {0.1, 0, 0}, {0.1, std::exp(-1) + std::exp(-3), 0});
  expectCarries("jiggle: {axis: x, direction: z, amplitude: 0.2, wavelength: 1.2}", {0.1, 0, 0},
                {0.1, 0, 0.1});
  expectCarries("shift: {by: [1, 2, 3]}", {0.1, 0, 0}, {1.1, 2, 3});
  // A point on a wavy blade's track stays on it.
  expectCarries("comb: {direction: y, distance: 0.25, reach: 0.1, count: 1, sway: 0.2}", {0, 0, 0},
                {0.2, 0.25, 0});
}

TEST(Motion, EndlessNeedlesAreTheSumOfASquareOfThem) {
  double pull = 0;
  for (int i = -30; i <= 30; ++i) {
    for (int k = -30; k <= 30; ++k)
      pull += std::exp(-std::hypot(0.1 - 0.4 * i, 0.15 - 0.4 * k) / 0.1);
  }
  expectCarries("comb: {direction: y, distance: 1, reach: 0.1, spacing: 0.4, tines: needles}",
                {0.1, 0, 0.15}, {0.1, pull, 0.15});
}

TEST(Motion, TurnsDieAwayAsTheySay) {
  expectCarries("twist: {angle: 100, length: 0.5, radius: 0.4, height: 0.3}", {0.5, 0, 0.2},
                turnedAboutZ(0.5, 40 * std::exp(-25.0 / 16 - 4.0 / 9), 0.2));
  expectCarries("wriggle: {angle: 10, wavelength: 0.4, phase: 120}", {0.3, 0, 0},
                turnedAboutZ(0.3, 5));
  // In a tiling box a turn is whole out to a quarter of the side, and half as much at three
  // eighths.
  expectCarries("wriggle: {angle: 10, wavelength: 2}", {0.5, 0, 0}, turnedAboutZ(0.5, 10),
                "tile: true");
  expectCarries("wriggle: {angle: 10, wavelength: 3}", {0.75, 0, 0}, turnedAboutZ(0.75, 5),
                "tile: true");
}

TEST(Motion, TurnsFollowTheirFormulas) {
  expectCarries("turn: {angle: 30}", {0.5, 0, 0.2}, turnedAboutZ(0.5, 30, 0.2));
  expectCarries("twist: {angle: 100}", {0.5, 0, 0.2}, turnedAboutZ(0.5, 20, 0.2));
  expectCarries("stir: {radius: 0.3, angle: 50, reach: 0.1}", {0.5, 0, 0},
                turnedAboutZ(0.5, 50 * std::exp(-2)));
  expectCarries("wriggle: {angle: 10, wavelength: 0.4}", {0.3, 0, 0}, turnedAboutZ(0.3, -10));
  // Jaffer's vortex, with circulation 0.1, viscosity 0.01 and time 2.
  const double angle =
      0.1 * std::pow(std::pow(0.04, 0.75) + std::pow(kRadiansPerTurn * 0.09 / 2, 0.75), -4.0 / 3);
  expectCarries(fmt::format("vortex: {{angle: {}, radius: {}}}", 0.1 / 0.04 / radians(1),
                            std::sqrt(0.08 / kRadiansPerTurn)),
                {0.3, 0, 0}, turnedAboutZ(0.3, angle / radians(1)));
}

TEST(Paint, LayersAndShellsHaveTheirThickness) {
  const std::string flat = "layers: {inks: [red, blue, none], thickness: [0.1, 0.2, 0.3]}";
  EXPECT_EQ(colorAt(flat, {3, 0.09, 0}), kRed);
  EXPECT_EQ(colorAt(flat, {3, 0.29, 0}), kBlue);
  EXPECT_EQ(colorAt(flat, {3, -0.01, 0}), kWhite);
  EXPECT_EQ(colorAt("layers: {inks: [red, blue], shape: cylinder, axis: z}", {0.09, 0.12, 0.5}),
            kBlue);
  EXPECT_EQ(colorAt("layers: {inks: [red, blue], shape: sphere}", {0.15, 0, 0.2}), kRed);
  const std::string shells = "concentric: {radius: 0.6, count: 3, inks: [red, blue]}";
  for (const auto& [r, color] :
       {std::pair(0.19, kRed), {0.21, kBlue}, {0.39, kBlue}, {0.41, kRed}, {0.61, kWhite}}) {
    EXPECT_EQ(colorAt(shells, {0, r, 0}), color) << r;
  }
}

TEST(Paint, TilingCylindersAreMeasuredFromTheNearestCopy) {
  // Seen along a diagonal of the box, the copies lie on a hexagonal lattice.
  const Vector axis = Vector::Ones().normalized();
  const Marble marble = marbleOf("layers: {inks: [red, blue], shape: cylinder, axis: [1, 1, 1]}",
                                 kPrecise, "tile: true");
  for (const Vector& point : randomPoints(200)) {
    double nearest = INFINITY;
    for (int n = 0; n < 27; ++n) {
      const Vector corner = 2 * Size(n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1).cast<double>();
      nearest = std::min(nearest, across(point - corner, axis).norm());
    }
    ASSERT_EQ(marble.sample(Points{point})[0].color, std::fmod(nearest, 0.2) < 0.1 ? kRed : kBlue);
  }
}

TEST(Paint, ABallThatMergesWithItsCopiesStillShadesFromItsCentre) {
  const std::string drop = "drop: {radius: 0.4, ink: red, rim: blue}";
  const Vector point(0.1, 0.1, 0.2);
  EXPECT_LE(difference(colorAt(drop, point,
                               "bounds: {min: [-1, -1, -0.25], max: [1, 1, 0.25]}\ntile: true"),
                       colorAt(drop, point)),
            1);
}

TEST(Paint, MixesInLinearLight) {
  // Half of full light is code 188, not 128.
  EXPECT_LE(difference(colorAt("spot: {radius: 1, ink: black, strength: 0.5}", {0, 0, 0}),
                       {188, 188, 188}),
            1);
  EXPECT_LE(
      difference(colorAt("drop: {radius: 1, ink: red, rim: blue}", {0.5, 0.5, 0}), {188, 0, 188}),
      1);
  // A clear ink lends none of its colour.
  EXPECT_LE(difference(colorAt("spot: {radius: 1, ink: red, strength: 0.5}", {0, 0, 0},
                               "background: transparent"),
                       {255, 0, 0, 128}),
            1);
}

TEST(Paint, TheInkOfAPointIsTheOneWithTheLargestTotalShare) {
  // Newest first, red has 0.2, 0.16 and 0.128, blue has 0.256, and so has the background.
  const std::string red = "{spot: {radius: 9, ink: red, strength: 0.2}}, {shift: {by: [1, 0, 0]}},";
  const Marble marble =
      marbleOf("{spot: {radius: 9, ink: blue, strength: 0.5}}," + red + red + red);
  const Sample sample = marble.sample(Points{{0, 0, 0}})[0];
  EXPECT_EQ(marble.scene().inks()[sample.ink].name, "red");
  EXPECT_EQ(sample.origin, Vector(-1, 0, 0)) << "where the largest of its shares was laid";
}

TEST(Paint, AlphaIsRoundedToTheNearestCode) {
  EXPECT_EQ(
      colorAt("spot: {radius: 1, ink: red, strength: 0.01}", {0, 0, 0}, "background: transparent")
          .alpha,
      3);
}

TEST(Paint, AThreadReachesItsEnds) {
  const std::string thread = "spot: {radius: 0.05, length: 1, ink: red}";
  EXPECT_EQ(colorAt(thread, {0, 0, 0.49}), kRed);
  EXPECT_EQ(colorAt(thread, {0, 0, 0.51}), kWhite);
}

TEST(Paint, AnEvenVeinHasItsWidth) {
  const std::string vein =
      "veins: {ink: red, normal: x, through: [0.1, 0, 0], width: 0.04, softness: 0, variation: 0, "
      "wander: 0}";
  EXPECT_EQ(colorAt(vein, {0.119, 0.3, 0.5}), kRed);
  EXPECT_EQ(colorAt(vein, {0.121, 0.3, 0.5}), kWhite);
}

TEST(Paint, CloudsCoverAboutWhatTheyAreAskedTo) {
  for (const double cover : {0.2, 0.5, 0.7}) {
    const auto samples =
        marbleOf(fmt::format("clouds: {{ink: red, size: 0.1, softness: 0, cover: {}}}", cover))
            .sample(randomPoints(4000));
    EXPECT_NEAR(static_cast<double>(std::ranges::count(samples, kRed, &Sample::color)) / 4000,
                cover, 0.05);
  }
}

TEST(Nodule, HasBandsFromItsWallToItsDepthAndIsScalloped) {
  const Marble nodule = marbleOf(
      "layers: {shape: nodule, radius: 0.9, depth: 0.3, inks: [red, blue], thickness: 0.1, lobes: "
      "6}",
      kPrecise);
  std::vector<double> walls;
  for (const Vector& way : randomPoints(40)) {
    Points ray;
    for (int n = 0; n < 1000; ++n) ray.emplace_back((1 - n / 1000.0) * way.normalized());
    const std::vector<Sample> samples = nodule.sample(ray);
    std::vector<Color> bands;
    for (std::size_t n = 0; n < ray.size(); ++n) {
      if (n > 0 && samples[n].color == bands.back()) continue;
      bands.push_back(samples[n].color);
      if (bands.size() == 2) walls.push_back(ray[n].norm());
    }
    const Color white{255, 255, 255};
    const Color red{255, 0, 0};
    EXPECT_THAT(bands, ElementsAre(white, red, Color{0, 0, 255}, red, white));
  }
  EXPECT_NEAR(std::ranges::max(walls), 0.9, 0.002);
  EXPECT_LT(std::ranges::min(walls), 0.85);
}

}  // namespace
}  // namespace marble3d::test
