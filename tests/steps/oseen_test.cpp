// What is known of the Oseen tools in closed form. The reach is 1, and tools move along z from 0.
#include "core/sampling/velocity.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

constexpr double kRing = 2;

/// Distance from the axis or, for a line along y, across it.
double asideOf(const std::string& word, const Vector& p) {
  return word == "line" ? p.x() : p.head<2>().norm();
}

std::string toolStep(const std::string& word, double from, double to) {
  const std::string own = word == "line"     ? ", axis: y"
                          : word == "circle" ? fmt::format(", radius: {}", kRing)
                                             : "";
  return fmt::format("{{{}: {{from: [0, 0, {}], to: [0, 0, {}], reach: 1{}}}}}", word, from, to,
                     own);
}

/// In the fluid's frame, with the tool at the origin. For a line it is the plain stream function,
/// and for the others Stokes's.
double streamFunction(const std::string& word, double z, double q) {
  if (word == "stroke") return q * q * std::exp(-std::hypot(z, q)) / 2;
  if (word == "line") return q * std::exp(-std::hypot(z, q));
  const double g =
      (std::pow(q, 4) - std::pow(kRing, 4)) / (2 * (std::pow(q, 4) + std::pow(kRing, 4)));
  return q * q * g * std::exp(-std::hypot(z, q - kRing));
}

class OseenTool : public testing::TestWithParam<std::string> {
 protected:
  [[nodiscard]] Vector velocityAt(const Vector& point) const {
    return velocityFieldOf(std::get<steps::Tool>(SceneData::of(centered).steps[0]), {})(point);
  }

  std::string word = GetParam();
  Points points = randomPoints(500, 4);
  Scene centered = marbleOf(toolStep(word, -1, 1)).scene();
};

TEST_P(OseenTool, KeepsEachPointOnItsStreamline) {
  const auto inToolsFrame = [&](const Vector& p, double toolAt) {
    const double q = asideOf(word, p);
    return streamFunction(word, p.z() - toolAt, q) - (word == "line" ? q : q * q / 2);
  };
  for (const Quality& quality : {kFast, kPrecise}) {
    const Points moved = marbleOf(toolStep(word, 0, 5), quality).forward(points);
    EXPECT_GT(distanceWithin(moved, points), 0.5);
    for (std::size_t n = 0; n < points.size(); ++n) {
      EXPECT_NEAR(inToolsFrame(moved[n], 5), inToolsFrame(points[n], 0),
                  quality.precise ? 1e-6 : 2e-3);
    }
  }
}

TEST_P(OseenTool, StoppedHalfwayAndResumedIsTheWholeStroke) {
  const std::string halves = toolStep(word, 0, 2.3) + "," + toolStep(word, 2.3, 5);
  EXPECT_LT(distanceWithin(marbleOf(halves, kPrecise).forward(points),
                           marbleOf(toolStep(word, 0, 5), kPrecise).forward(points)),
            1e-6);
}

TEST_P(OseenTool, IsUndoneByItsReverse) {
  const std::string thereAndBack = toolStep(word, -3, 3.7) + "," + toolStep(word, 3.7, -3);
  EXPECT_LT(distanceWithin(marbleOf(thereAndBack).forward(points), points), 5e-3);
  const Marble rough(Scene::parse("steps: [" + thereAndBack + "]", {.method = Method::euler}));
  EXPECT_GT(distanceWithin(rough.forward(points), points), 0.05);
}

TEST_P(OseenTool, HasTheVelocityOfItsStreamFunctionAndNoDivergence) {
  constexpr double kStep = 1e-5;
  for (const Vector& point : randomPoints(100, 3)) {
    const double z = point.z();
    const double q = std::abs(point.x()) + 0.01;
    const double scale = 2 * kStep * (word == "line" ? 1 : q);
    const Vector velocity = velocityAt({q, 0, z});
    EXPECT_NEAR(velocity.z(),
                (streamFunction(word, z, q + kStep) - streamFunction(word, z, q - kStep)) / scale,
                1e-7);
    EXPECT_NEAR(velocity.x(),
                (streamFunction(word, z - kStep, q) - streamFunction(word, z + kStep, q)) / scale,
                1e-7);
    double divergence = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const Vector step = kStep * Vector::Unit(axis);
      divergence += (velocityAt(point + step) - velocityAt(point - step))[axis] / (2 * kStep);
    }
    EXPECT_NEAR(divergence, 0, 1e-7);
  }
}

TEST_P(OseenTool, CarriesThePointThatItStartsOnToItsEnd) {
  const Vector start(word == "circle" ? kRing : 0, 0, 0);
  for (const Quality& quality : {kFast, kPrecise}) {
    const Points end = marbleOf(toolStep(word, 0, 4), quality).forward(Points{start});
    EXPECT_LT(distanceWithin(end, {start + Vector(0, 0, 4)}), quality.precise ? 1e-9 : 1e-4);
  }
}

TEST_P(OseenTool, GivesFiniteAnswersOnItselfAndItsAxis) {
  const Points awkward{{0, 0, 0},     {0, 0, 4},     {0, 0, 2},   {0, 0, -1},
                       {kRing, 0, 0}, {0, kRing, 4}, {1e30, 0, 0}};
  for (const Method method : {Method::exact, Method::euler, Method::symmetric}) {
    for (const Quality& quality : {kFast, kPrecise}) {
      const Marble marble(Scene::parse("steps: [" + toolStep(word, 0, 4) + "]", {.method = method}),
                          quality);
      EXPECT_LT(distanceWithin(marble.forward(awkward), originsOf(marble.sample(awkward)), 1), 10);
    }
  }
}

TEST_P(OseenTool, OfNoLengthDoesNothing) {
  EXPECT_EQ(marbleOf(toolStep(word, 1, 1)).forward(points), points);
}

TEST_P(OseenTool, ShowsNoStepWhereItIsCutOff) {
  Points outward;
  for (int n = 0; n < 2000; ++n) outward.emplace_back(0.01 * n + 0.001, 0, 0.004 * n);
  const std::string step = toolStep(word, 0, 6);
  EXPECT_LT(
      distanceWithin(marbleOf(step).forward(outward), marbleOf(step, kPrecise).forward(outward), 1),
      5e-4);
}

INSTANTIATE_TEST_SUITE_P(, OseenTool, testing::Values("stroke", "line", "circle"), nameAfter);

TEST(Oseen, PointsOnTheAxisFollowTheirClosedForm) {
  constexpr double kLength = 2;
  for (const char* word : {"stroke", "line"}) {
    for (const double z : {-3.0, -0.4, -0.01, 0.01, 0.7, 5.0}) {
      const double fromTool = z > 0 ? std::log1p(std::expm1(z) * std::exp(-kLength))
                                    : -std::log1p(std::expm1(-z) * std::exp(kLength));
      const Points moved =
          marbleOf(toolStep(word, 0, kLength), kPrecise).forward(Points{{0, 0, z}});
      EXPECT_LT(distanceWithin(moved, {{0, 0, fromTool + kLength}}), 1e-7) << word << " from " << z;
    }
  }
}

// Short strokes that all start in one place stand for the paper's field that stays put.
TEST(Oseen, AFieldThatStaysPutGivesThePapersDisplacements) {
  constexpr double kTime = 1.5;
  const std::string again = "{repeat: {count: 1500, from: [0, 0, 0], to: [0, 0, 0], steps: " +
                            toolStep("line", -0.0005, 0.0005) + "}}";
  const auto expected = [](double z) {
    const double beta = std::exp(std::abs(z)) - kTime;
    if (z >= 0) return std::log(std::exp(z) + kTime);
    return beta > 1 ? -std::log(beta) : std::log(2 - beta);
  };
  const Points start{{0, 0, 0.5}, {0, 0, -2}, {0, 0, -0.3}};
  const Points moved = marbleOf(again, kPrecise).forward(start);
  for (std::size_t n = 0; n < start.size(); ++n)
    EXPECT_NEAR(moved[n].z(), expected(start[n].z()), 1e-5);
}

TEST(Oseen, TheLineHasTheVorticityOfItsStreamFunction) {
  constexpr double kStep = 1e-5;
  const Scene scene = marbleOf(toolStep("line", -1, 1)).scene();
  for (const Vector& p : randomPoints(50, 3)) {
    const Points probes{p + kStep * Vector::UnitZ(), p - kStep * Vector::UnitZ(),
                        p + kStep * Vector::UnitX(), p - kStep * Vector::UnitX()};
    Points v(probes.size());
    std::ranges::transform(
        probes, v.begin(),
        velocityFieldOf(std::get<steps::Tool>(SceneData::of(scene).steps[0]), {}));
    const double r = std::hypot(p.x(), p.z());
    EXPECT_NEAR(((v[0] - v[1]).x() - (v[2] - v[3]).z()) / (2 * kStep),
                p.x() * (3 / r - 1) * std::exp(-r), 1e-6);
  }
}

TEST(Oseen, TheCircleLiesBetweenTheStrokeAndTheLine) {
  const auto circle = [](double radius) {
    return marbleOf(
        fmt::format("circle: {{from: [{0}, 0, 0], to: [{0}, 0, 2], reach: 1, radius: {1}}}",
                    radius < 1 ? 0 : -radius, radius),
        kPrecise);
  };
  Points points = randomPoints(200, 2);
  EXPECT_LT(distanceWithin(circle(1e-5).forward(points),
                           marbleOf(toolStep("stroke", 0, 2), kPrecise).forward(points)),
            1e-3);
  // A large ring's g is small where the line's q is, so the two agree to first order in 1 / R.
  for (Vector& point : points) point.y() = 0;
  EXPECT_LT(distanceWithin(circle(1000).forward(points),
                           marbleOf(toolStep("line", 0, 2), kPrecise).forward(points)),
            1e-2);
}

TEST(Oseen, ASmallRingKeepsEachPointOnItsStreamline) {
  constexpr double kSmall = 0.1;
  const auto invariant = [](const Vector& p, double toolAt) {
    const double q = p.head<2>().norm();
    const double g = 0.5 - 1 / (std::pow(q / kSmall, 4) + 1);
    return q * q * (g * std::exp(-std::hypot(p.z() - toolAt, q - kSmall)) - 0.5) /
           (kSmall * kSmall);
  };
  const Points points = randomPoints(300, 2 * kSmall);
  const Points moved =
      marbleOf("circle: {from: [0, 0, 0], to: [0, 0, 1], reach: 1, radius: 0.1}", kPrecise)
          .forward(points);
  for (std::size_t n = 0; n < points.size(); ++n)
    ASSERT_NEAR(invariant(moved[n], 1), invariant(points[n], 0), 1e-6);
}

TEST(Oseen, ManyStrokesOfDifferentLengthsKeepTheirAccuracy) {
  // They share tables. Each is far from the others, so only its own error shows.
  std::string strokes;
  Points points;
  for (int n = 0; n < 60; ++n) {
    const Vector start = 0.2 * Size(n % 8 - 4, 0, n / 8 - 4).cast<double>();
    strokes +=
        fmt::format("{{stroke: {{from: [{0}, 0, {1}], to: [{0}, {2}, {1}], reach: 0.005}}}},",
                    start.x(), start.z(), 0.00031 * (n + 0.2));
    for (const Vector& offset : randomPoints(40, 0.02, n)) points.emplace_back(start + offset);
  }
  EXPECT_LT(distanceWithin(marbleOf(strokes).forward(points),
                           marbleOf(strokes, kPrecise).forward(points), 1),
            3e-4 * 0.005);
}

TEST(Oseen, ALineIgnoresMotionAlongItself) {
  const Points points = randomPoints(100, 3);
  EXPECT_LT(
      distanceWithin(
          marbleOf("line: {from: [0, 0, 0], to: [0, 7, 2], axis: y, reach: 1}").forward(points),
          marbleOf(toolStep("line", 0, 2)).forward(points)),
      1e-6);
}

TEST(Oseen, ReachIsSpeedTimesSizeSquaredOverViscosity) {
  const Points points = randomPoints(100);
  const auto withReach = [&](const std::string& reach) {
    return marbleOf("stroke: {from: [0, 0, 0], to: [0, 0, 1], reach: " + reach + "}", kPrecise)
        .forward(points);
  };
  EXPECT_LT(
      distanceWithin(withReach("{speed: 0.05, size: 0.04, viscosity: 0.001}"), withReach("0.08")),
      1e-12);
}

TEST(Oseen, APathIsItsPiecesAndASmoothOneStillEndsAtItsEnd) {
  const Points points = randomPoints(100);
  const std::string path = "stroke: {path: [[0, 0, 0], [0.5, 0, 0], [0.5, 0.5, 0]], reach: 0.2";
  const Marble pieces = marbleOf(
      "{stroke: {from: [0, 0, 0], to: [0.5, 0, 0], reach: 0.2}}, {stroke: {from: [0.5, 0, 0], to: "
      "[0.5, 0.5, 0], reach: 0.2}}");
  EXPECT_EQ(marbleOf(path + "}").forward(points), pieces.forward(points));
  const Marble smooth = marbleOf(path + ", smooth: true}", kPrecise);
  EXPECT_GT(distanceWithin(smooth.forward(points), pieces.forward(points)), 1e-3);
  EXPECT_LT(distanceWithin(smooth.forward(Points{{0, 0, 0}}), {{0.5, 0.5, 0}}), 1e-8);
}

}  // namespace
}  // namespace marble3d::test
