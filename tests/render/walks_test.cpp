// The shortcuts of a photo's paths, against the slow ways that they stand for.
#include "studio/render/photo/walks.h"

#include "studio/render/photo/environment.h"
#include "studio/render/preview/shapes.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

/// Most steps cast no ray, so a wrong slab would let a walk out unnoticed.
TEST(Walks, InWhiteStoneAllEndAtAWallFromInside) {
  const Sampler white(Scene::parse("translucency: 0.05\nbackground: white\nsteps: []"));
  const Bounds& bounds = white.scene().bounds();
  for (const Mesh& shape :
       {sphereShape(bounds), slabShape(bounds), cutawayShape(bounds, {1, 1, 1})}) {
    const RayMesh mesh(shape, Eigen::Affine3d::Identity());
    const Medium medium(MatterSampler(ColorSource(CompiledScene::of(white)), mesh.toScene()), mesh,
                        0.03, true, {});
    Walks walks(medium);
    std::vector<Walker> walkers(3000);
    Random random(1);
    std::size_t strays = 0;
    for (std::size_t begun = 0; begun < walkers.size() || walks.count() > 0;) {
      for (; begun < walkers.size() && walks.count() < Walks::kMost; ++begun) {
        walkers[begun].random = random.fork(begun);
        walks.add(begun, {{-0.1, -0.1, 0}, random.direction()}, walkers[begun]);
      }
      for (const Walks::End& end : walks.advance())
        strays += !end.wall || end.wall->entering ? 1 : 0;
    }
    EXPECT_EQ(strays, 0U);
  }
}

TEST(Panorama, PlacesADirectionByItsLongitudeAndLatitude) {
  Points directions = randomPoints(2000);
  directions.insert(directions.end(), {Vector::UnitX(), -Vector::UnitX(), -Vector::UnitZ()});
  for (const Vector& way : directions) {
    const Eigen::Array2d place = Panorama::placeOf(way.normalized());
    ASSERT_NEAR(place.x(), 0.5 + std::atan2(way.x(), -way.z()) / kRadiansPerTurn, 2e-7);
    ASSERT_NEAR(place.y(), 2 * std::acos(way.normalized().y()) / kRadiansPerTurn, 2e-7);
  }
}

TEST(Environment, AimsAtLampsInProportionToTheirLight) {
  Panorama panorama{{512, 256}, std::vector<Rgb>(std::size_t{512} * 256, Rgb::Zero())};
  // Two bands, each from 45° of latitude to the equator and an eighth of a turn wide.
  for (int y = 64; y < 128; ++y) {
    std::fill_n(&panorama.pixels[y * 512 + 32], 64, Rgb::Constant(1));
    std::fill_n(&panorama.pixels[y * 512 + 300], 64, Rgb::Constant(3));
  }
  const Environment environment(panorama);
  constexpr int kPicks = 5000;
  std::array<double, 2> light{};
  for (int n = 0; n < kPicks; ++n) {
    const Environment::Arrival* lamp = environment.towardsLamp((n + 0.5) / kPicks);
    light[lamp->direction.x() > 0 ? 1 : 0] += lamp->radiance[0] / lamp->density / kPicks;
  }
  const double steradians = kRadiansPerTurn / 8 * std::sqrt(0.5);
  EXPECT_NEAR(light[0] / steradians, 1, 0.04);
  EXPECT_NEAR(light[1] / steradians, 3, 0.12);
}

}  // namespace
}  // namespace marble3d::test
