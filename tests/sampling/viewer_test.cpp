// What an interactive viewer samples: any rectangle, and the visible points of a surface.
#include <marble3d/slice.h>

#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(SliceRegion, IsThatPartOfASliceWhicheverWayItFaces) {
  const Marble marble(Scene::load("bouquet"));
  const Picture whole = slice(marble, {.at = 0.25, .size = 64});
  const Picture part = sliceRegion(marble, {{0, -0.5, 0.25}, {1, 0, 0}, {0, 0.5, 0}}, {32, 16});
  for (int y = 0; y < 16; ++y) {
    for (int x = 0; x < 32; ++x)
      ASSERT_EQ(part.row(y)[x], whole.row(32 + y)[32 + x]) << x << " " << y;
  }
  const Marble dot = marbleOf("spot: {center: [3, 0.5, 0.5], radius: 0.3, ink: black}", {});
  const Picture beyond = sliceRegion(dot, {{3, -1, 1}, {0, 0, -2}, {0, 2, 0}}, {16, 16});
  EXPECT_EQ(beyond.row(4)[4], (Color{0, 0, 0}));
  EXPECT_EQ(beyond.row(4)[12], (Color{255, 255, 255}));
}

TEST(SliceTop, TurnsThePictureAndViewsItFromTheNormalsSide) {
  const Marble dot = marbleOf("spot: {center: [3, 0.5, 0.5], radius: 0.3, ink: black}", {});
  const auto sideWith = [&](const Vector& normal, const Vector& top) {
    return slice(dot, {.normal = normal, .point = Vector(3, 0, 0), .size = 16, .top = top});
  };
  EXPECT_EQ(sideWith({1, 0, 0}, {0, 1, 0}).row(4)[4], (Color{0, 0, 0}));
  EXPECT_EQ(sideWith({-1, 0, 0}, {0, 1, 0}).row(4)[12], (Color{0, 0, 0}));
  EXPECT_EQ(sideWith({1, 0, 0}, {5, -2, 0}).row(12)[12], (Color{0, 0, 0}));
  EXPECT_EQ(sideWith({1, 0, 0}, {0, 1, 0}).row(0)[15], (Color{255, 255, 255}));
  EXPECT_THAT(refusalOf([&] { sideWith({1, 0, 0}, {-2, 0, 0}); }), HasSubstr("`top` is zero or"));
  EXPECT_THAT(refusalOf([&] { sideWith({1, 0, 0}, {0, 1, 1}); }), HasSubstr("misses the bounds"));

  const Picture diamond = slice(dot, {.size = 16, .top = Vector(1, 1, 0)});
  EXPECT_EQ(diamond.row(0)[0].alpha, 0);
  EXPECT_EQ(diamond.row(2)[8].alpha, 255);
}

TEST(SliceRegion, RefusesWhatIsNoRectangle) {
  const Marble marble(Scene::load("agate"));
  EXPECT_THAT(refusalOf([&] {
                sliceRegion(marble, {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}}, {4, 4});
              }),
              HasSubstr("must span a plane"));
  EXPECT_THAT(refusalOf([&] {
                sliceRegion(marble, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {0, 4});
              }),
              HasSubstr("size"));
}

TEST(FilteredColors, AreTheMeanOfStripesThatAreFinerThanThePoints) {
  const Marble marble = marbleOf("layers: {axis: x, inks: [black, white], thickness: 0.001}", {});
  const Points quad{{0.013, 0, 0}, {0.113, 0, 0}, {0.013, 0.1, 0}, {0.113, 0.1, 0}};
  for (const Color color : marble.filteredColors(quad, 0.1)) EXPECT_NEAR(color.red, 188, 3);
  EXPECT_THAT(
      refusalOf([&] { std::ignore = marble.filteredColors(Points(3, Vector::Zero()), 0.1); }),
      HasSubstr("in fours"));
}

}  // namespace
}  // namespace marble3d::test
