// Slices in parts: windows on a plane, and the bands in which a large file is written.
#include "core/texture/slice.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

/// The largest difference in any channel, between a picture and its place in a larger one.
int worstAgainst(const Picture& part, const Picture& whole, const PictureSize& corner) {
  int worst = 0;
  for (int y = 0; y < part.size().y(); ++y) {
    const Bytes own = bytesOf(part.row(y));
    const Bytes its = bytesOf(whole.row(corner.y() + y).subspan(corner.x()));
    for (std::size_t n = 0; n < own.size(); ++n) worst = std::max(worst, std::abs(own[n] - its[n]));
  }
  return worst;
}

TEST(SliceWindow, IsACropOfTheWholeSliceAlsoFromAnOddPixel) {
  const Marble marble(Scene::load("bouquet"));
  const Picture whole = slice(marble, {.size = 100});
  const Picture part =
      slice(marble, {.size = PictureSize(37, 22), .window = {{-0.34, 0.4, 0.1, 0.54}}});
  EXPECT_LE(worstAgainst(part, whole, {33, 23}), 1);
}

TEST(SliceWindow, JoinsItsNeighbourOnASlantingPlaneBeyondTheBounds) {
  const Marble marble(Scene::load("carrara"));
  const auto window = [&](int width, double left, double right) {
    return slice(marble, {.normal = {1, 2, 3},
                          .at = 0.2,
                          .size = PictureSize(width, 20),
                          .window = {{left, right, 0, 0.4}}});
  };
  const Picture both = window(150, 0, 3);
  EXPECT_LE(worstAgainst(window(71, 0, 1.42), both, {0, 0}), 1);
  EXPECT_LE(worstAgainst(window(79, 1.42, 3), both, {71, 0}), 1);
  EXPECT_EQ(both.row(0).back().alpha, 255);
}

TEST(SliceWindow, IsMeasuredAlongThePicturesRightAndUp) {
  const Marble marble =
      marbleOf("spot: {center: [0.5, 3, -2], radius: 0.2, ink: red, softness: 0}");
  for (const SliceOptions& options :
       {SliceOptions{.at = -2, .size = 1, .window = {{0.45, 0.55, 2.95, 3.05}}},
        {.normal = {1, 0, 0}, .at = 0.5, .size = 1, .window = {{2.95, 3.05, -2.05, -1.95}}},
        {.normal = {1, 0, 0},
        .at = 0.5,
        .size = 1,
        .top = Vector(0, 1, 0),
        .window = {{1.95, 2.05, 2.95, 3.05}}}})
    EXPECT_EQ(slice(marble, options).pixels()[0], (Color{255, 0, 0}));
}

TEST(SliceBands, HoldThePixelsAndTheMapsOfTheWhole) {
  const Marble marble(Scene::load("travertine"));
  for (const BookMatch book : {BookMatch::none, BookMatch::quad}) {
    const Slicer slicer =
        Slicer::of(marble, {.size = PictureSize(41, 61), .bookMatch = book}, false, 100, {});
    const auto whole = slicer.colors<Picture>({0, 61}, {});
    const SurfaceMaps maps = slicer.surface({0, 61}, {});
    for (const Rows& rows : {Rows{0, 9}, {9, 16}, {25, 13}, {38, 23}}) {
      EXPECT_EQ(worstAgainst(slicer.colors<Picture>(rows, {}), whole, {0, rows.first}), 0);
      const SurfaceMaps band = slicer.surface(rows, {});
      for (std::size_t n = 0; n < band.texels.size(); ++n) {
        const SurfaceTexel& texel = maps.texels[n + std::size_t{41} * rows.first];
        ASSERT_NEAR(band.texels[n].roughness, texel.roughness, 1e-4);
        ASSERT_LT((band.texels[n].slope - texel.slope).norm(), 1e-4);
      }
    }
  }
}

TEST(SliceBands, TakeTheColourOfPaintInTheNextBand) {
  const Marble marble =
      marbleOf("spot: {center: [0, -0.3, 0], radius: 0.25, ink: red, softness: 0}", {},
               "background: transparent");
  const auto upper = Slicer::of(marble, {.size = 40}, false, 100, {}).colors<Picture>({0, 19}, {});
  EXPECT_EQ(upper.row(18)[20], (Color{255, 0, 0, 0}));
}

TEST(SliceBands, CoverACountertopInBoundedMemory) {
  const SliceOptions countertop{.size = 28346, .window = {{-1.2, 1.2, -0.6, 0.6}}};
  int end = 0;
  for (const Rows& rows : Slicer::of(marbleOf(""), countertop, true, 65535, {}).bands(16)) {
    EXPECT_EQ(std::exchange(end, rows.end()), rows.first);
    EXPECT_LE(rows.count * 28346L * 16, 64L << 20);
  }
  EXPECT_EQ(end, 14173);
}

TEST(Srgb16, IsTheNearestLevel) {
  for (int level = 0; level <= 65535; ++level) {
    const double code = level / 65535.0;
    const double linear = code <= 0.04045 ? code / 12.92 : std::pow((code + 0.055) / 1.055, 2.4);
    ASSERT_EQ(srgb16Of(static_cast<float>(linear)), level);
  }
}

using MissingModule = InSandbox;

TEST_F(MissingModule, SaysHowToGetOpenVdb) {
  fs::copy_file(program(), box / "alone");
  EXPECT_THAT(
      Process({(box / "alone").string(), "volume", "scene.yaml", "-o", "a.vdb"}, box.path()).wait(),
      Fails(2, "apt install libopenvdb-dev"));
  EXPECT_FALSE(fs::exists(box / "a.vdb"));
}

}  // namespace
}  // namespace marble3d::test
