// Which step painted a point, and where the point was between two steps.
#include <cmath>

#include "core/base/random.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

using Points = std::vector<Vector>;

Points pointsInBounds(int count) {
  Random random(7);
  Points points;
  while (std::ssize(points) < count)
    points.push_back(random.between(-Vector::Ones(), Vector::Ones()));
  return points;
}

TEST(PaintedBy, TellsStepsOfOneInkApartAfterTheyHaveMoved) {
  const Sampler sampler(Scene::parse(R"(steps:
  - spot: {center: [-0.5, 0, 0], radius: 0.2, ink: red}
  - shift: {by: [0, 0.5, 0]}
  - repeat: {from: [0.5, 0, 0], to: [0.5, -0.6, 0], count: 2, steps: {spot: {radius: 0.2, ink: red}}}
)"));
  EXPECT_THAT(sampler.paintedBy(Points{{-0.5, 0.5, 0}, {-0.5, 0, 0}, {0.5, 0, 0}, {0.5, -0.6, 0}}),
              ElementsAre(0, std::nullopt, 2, 2));
}

TEST(PaintedBy, IsTheStepWithTheLargestShare) {
  const auto painterUnder = [](const std::string& haze) {
    const Scene scene = Scene::parse("steps:\n- layers: {inks: [red], strength: 0.9}\n- " + haze);
    return Sampler(scene).paintedBy(Points{{0, 0, 0}}).front();
  };
  const std::string faint = "layers: {inks: [blue], strength: 0.3}";
  EXPECT_EQ(painterUnder(faint), 0);  // 0.63 against 0.3.
  // Two coats of one pattern add up to 0.51, and leave 0.44 to the older step.
  EXPECT_EQ(painterUnder("repeat: {count: 2, steps: {" + faint + "}}"), 1);
}

TEST(PaintedBy, AgreesWithTheInkOfEachPoint) {
  const Sampler sampler(Scene::parse(R"(inks: {a: red, b: green, c: blue, paper: white}
background: paper
steps:
  - veins: {ink: a, width: 0.2}
  - scatter: {count: 9, steps: {drop: {radius: 0.3, ink: b}}}
  - clouds: {ink: c, cover: 0.2}
  - stroke: {from: [-1, 0, 0], to: [1, 0, 0], reach: 0.3}
)"));
  const Points points = pointsInBounds(700);
  const std::vector<Sample> samples = sampler.sample(points);
  const std::vector<std::optional<int>> steps = sampler.paintedBy(points);
  for (std::size_t n = 0; n < points.size(); ++n)
    EXPECT_EQ(steps[n].value_or(3), samples[n].ink) << n;
}

TEST(Carry, FollowsClosedFormsBetweenAnyTwoTimes) {
  const Sampler sampler(Scene::parse(R"(bounds: {min: [0, 0, 0], max: [8, 8, 8]}
steps:
  - shift: {by: [1, 0, 0]}
  - drop: {center: [0, 0, 0], radius: 1, ink: red}
  - shift: {by: [0, 3, 0]}
)"),
                        {.precise = true});
  const auto carried = [&](const Vector& point, int from, int to) {
    return sampler.carry(Points{point}, from, to).front();
  };
  const double pushed = std::cbrt(9.0);  // A drop adds its own r³ to every r³.
  EXPECT_TRUE(carried({1, 0, 0}, 0, 2).point.isApprox(Vector(pushed, 0, 0)));
  EXPECT_TRUE(carried({2, 0, 0}, 1, 3).point.isApprox(Vector(pushed, 3, 0)));
  EXPECT_TRUE(carried({pushed, 3, 0}, 3, 1).point.isApprox(Vector(2, 0, 0)));
  EXPECT_EQ(carried({pushed, 3, 0}, 3, 0).createdBy, std::nullopt);
  EXPECT_EQ(carried({5, 5, 5}, 2, 2).point, Vector(5, 5, 5));

  const CarriedPoint inDrop = carried({0.5, 3, 0}, 3, 0);
  EXPECT_EQ(inDrop.createdBy, 1);
  EXPECT_TRUE(inDrop.point.isApprox(Vector(0.5, 0, 0)));
  EXPECT_THAT(refusalOf([&] { carried({0, 0, 0}, 0, 4); }), HasSubstr("from 0 to the scene's 3"));
}

TEST(Carry, BackAndForthReturnsEveryPointThatHasAnEarlierPosition) {
  const Sampler sampler(Scene::parse(R"(steps:
  - turbulence: {octaves: 2}
  - fragments: {ink: red, angle: 30, stains: [blue], stain: 1}
  - drop: {radius: 0.4, ink: gold}
  - stir: {radius: 0.5, angle: 40, reach: 0.2}
)"),
                        {.precise = true});
  const Points points = pointsInBounds(600);
  const std::vector<CarriedPoint> earlier = sampler.carry(points, 4, 0);
  std::map<int, int> counts;
  for (std::size_t n = 0; n < points.size(); ++n) {
    const int time = earlier[n].createdBy.value_or(-1) + 1;
    ++counts[time];
    const Vector again = sampler.carry(Points{earlier[n].point}, time, 4).front().point;
    EXPECT_LT((again - points[n]).norm(), 1e-6) << n;
  }
  EXPECT_GT(counts[0], 300);
  EXPECT_GT(counts[2], 10);
  EXPECT_GT(counts[3], 10);
}

}  // namespace
}  // namespace marble3d::test
