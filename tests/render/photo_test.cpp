// Photos against what physics says. scripts/test-mitsuba sets them beside another renderer's.

#include <marble3d/render.h>
#include <tbb/task_arena.h>

#include "core/base/color.h"
#include "studio/render/photo/optics.h"
#include "studio/render/photo/panorama.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

constexpr Color kGrey{188, 188, 188};  // Half of white's light.

SolidTexture solid(const std::string& ink, const Quality& quality, const std::string& more = "") {
  return Sampler(
      Scene::parse(fmt::format("inks: {{stone: {{{}}}}}\nbackground: stone\n{}", ink, more)),
      quality);
}

RenderOptions inEvenLight(Shape shape = Shape::cube) {
  return {.mode = RenderMode::photo,
          .shape = shape,
          .size = 24,
          .background = kGrey,
          .light = Light::uniform};
}

/// A face fills the picture.
RenderOptions headOn(RenderOptions options) {
  options.azimuth = options.elevation = 0;
  options.zoom = 5;
  return options;
}

Eigen::Array3f meanOf(const Picture& picture) {
  LinearColor sum = LinearColor::Zero();
  for (const Color pixel : picture.pixels()) sum += toLinear(pixel);
  return sum.head<3>() / sum[3];
}

/// A flat Radiance file of 16 × 8, whose light is this power of two in some columns, and else none.
std::string hdrWithColumns(int first, int end, int power) {
  std::string file = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 8 +X 16\n";
  for (int n = 0; n < 128; ++n) {
    const bool isLit = n % 16 >= first && n % 16 < end;
    file.append(3, isLit ? '\x80' : '\0').push_back(static_cast<char>(isLit ? 129 + power : 0));
  }
  return file;
}

TEST(Photo, WhiteStoneVanishesInEvenLight) {
  for (const char* traits :
       {"translucency: 0", "translucency: 0.05", "translucency: 0.3, roughness: 1", "opacity: 0.01",
        "metallic: 1, roughness: 0.6"}) {
    for (const Shape shape : {Shape::sphere, Shape::cutaway}) {
      RenderOptions options = inEvenLight(shape);
      options.zoom = 2.5;
      const Picture picture =
          render(solid(fmt::format("color: white, {}", traits), {.samples = 5}), options);
      EXPECT_NEAR(meanOf(picture).mean() / toLinear(kGrey)[0], 1, 0.01) << traits;
    }
  }
}

TEST(Photo, InksKeepTheirColourWhateverTheirTranslucency) {
  const Color written{225, 150, 60};
  const Eigen::Array3f underPolish = 0.04F + 0.96F * toLinear(written).head<3>();
  for (const char* traits :
       {"translucency: 0", "translucency: 0.01", "translucency: 0.03", "opacity: 0.7"}) {
    const auto stone =
        solid(fmt::format("color: '{}', {}", toHex(written), traits), {.samples = 8});
    const Eigen::Array3f seen = meanOf(render(stone, headOn(inEvenLight()))) / toLinear(kGrey)[0];
    EXPECT_LT((seen / underPolish - 1).abs().maxCoeff(), 0.05)
        << traits << ": " << seen.transpose();
  }
}

TEST(Photo, TintedGlassFollowsBeerAndFresnel) {
  // The block is a hundred of the layers that an opacity is for. Light may be mirrored to and fro
  // in it.
  const double passed = std::pow(1 - 2.0 / 255, 100);
  const double truth = 0.04 + 0.96 * 0.96 * passed / (1 - 0.04 * passed);
  const Picture picture =
      render(solid("color: '#00000002', roughness: 0", {.samples = 8}), headOn(inEvenLight()));
  EXPECT_NEAR(meanOf(picture).mean() / toLinear(kGrey)[0], truth, 0.012);
}

TEST(Photo, ASheetThinnerThanAVoxelShowsInClearGlass) {
  const double passed = std::pow(1 - 0.3, 0.5);  // It is half of a layer thick.
  const double truth = 0.04 + 0.96 * 0.96 * passed / (1 - 0.04 * passed);
  const SolidTexture glass = Sampler(Scene::parse(R"(
inks: {glass: {color: white, opacity: 0, roughness: 0}, smoke: {color: black, opacity: 0.3}}
background: glass
steps: [spot: {center: [0, 0, 0.3], radius: 20, length: 0.01, axis: z, ink: smoke}])"),
                                     {.samples = 8});
  EXPECT_NEAR(meanOf(render(glass, headOn(inEvenLight()))).mean() / toLinear(kGrey)[0], truth,
              0.02);
}

TEST(Photo, HidesAMetalAndShowsASheet) {
  RenderOptions options = headOn(inEvenLight());
  options.hide = {"stone"};
  EXPECT_NEAR(meanOf(render(solid("color: red, metallic: 1", {.samples = 2}), options))[2], 0.5,
              0.02);

  const Sandbox box;
  box.write("sheet.obj", "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n");
  options = headOn(inEvenLight());
  options.shape = box / "sheet.obj";
  EXPECT_LT(meanOf(render(solid("color: red, translucency: 0.1", {.samples = 2}), options))[2],
            0.04);
}

TEST(Photo, ASlabGlowsFromBehindAsMuchAsLightGetsIn) {
  RenderOptions options = headOn(inEvenLight(Shape::slab));
  options.light = Light::back;
  options.background = RenderOptions::kDarkBackground;
  options.exposure = -1;
  const auto glow = [&](double translucency, const std::string& more = "") {
    return meanOf(render(
        solid(fmt::format("color: ivory, translucency: {}", translucency), {.samples = 4}, more),
        options))[0];
  };
  EXPECT_GT(glow(0.01), 3 * glow(0));
  EXPECT_GT(glow(0.04), 1.5 * glow(0.01));
  // A black vein that is wholly buried casts its shadow.
  EXPECT_LT(glow(0.04, "steps: [spot: {radius: 0.9, length: 0.06, ink: black}]"), 0.7 * glow(0.04));
}

TEST(Photo, ShortcutsAgreeWithTheSceneItself) {
  const std::string veins =
      "steps: [layers: {axis: [1, 2, 1], inks: [stone, peru, none], thickness: "
      "0.2}]\ntranslucency: 0.05";
  RenderOptions options = inEvenLight(Shape::sphere);
  options.light = Light::studio;
  options.size = 20;
  options.exposure = -2;  // Or its noise would be clipped.
  options.zoom = 2.5;
  const Eigen::Array3f precise =
      meanOf(render(solid("color: linen", {.samples = 16, .precise = true}, veins), options));
  const Eigen::Array3f usual =
      meanOf(render(solid("color: linen", {.samples = 16}, veins), options));
  EXPECT_LT((usual / precise - 1).abs().maxCoeff(), 0.06)
      << usual.transpose() << " against " << precise.transpose();
}

TEST(Photo, DenoisingComesNearerToTheTruthAndThreadsChangeNothing) {
  const RenderOptions options{.mode = RenderMode::photo, .shape = Shape::sphere, .size = 64};
  const auto photo = [&](int samples) {
    return render(solid("color: linen, translucency: 0.1", {.samples = samples},
                        "steps: [cracks: {ink: sienna, width: 0.06}]"),
                  options);
  };
  const Picture truth = photo(16);
  const auto errorOf = [&](const Picture& picture) {
    double sum = 0;
    for (std::size_t n = 0; n < truth.pixels().size(); ++n)
      sum += std::pow(difference(picture.pixels()[n], truth.pixels()[n]), 2);
    return std::sqrt(sum);
  };
  const Picture denoised = photo(0);
  EXPECT_LT(errorOf(denoised), 0.75 * errorOf(photo(6)));
  tbb::task_arena(1).execute(
      [&] { EXPECT_TRUE(std::ranges::equal(photo(0).pixels(), denoised.pixels())); });
}

TEST(Optics, FacetsAreSampledByTheirDensity) {
  const Vector viewer = Vector(1, 0, 1).normalized();
  const optics::Facets facets(Vector::UnitZ(), viewer, 0.7);
  const auto isInCone = [](const Vector& direction) {
    return direction.dot(Vector(-0.6, 0, 0.8)) > 0.8;
  };
  constexpr int kCount = 200'000;
  Random random(1);
  double sampled = 0;
  double integral = 0;
  for (int n = 0; n < kCount; ++n) {
    const Vector facet = facets.sample(random);
    sampled += isInCone(2 * viewer.dot(facet) * facet - viewer) ? 1.0 / kCount : 0;
    const Vector any = random.direction();
    integral += isInCone(any) ? facets.mirrorDensity(any) * 2 * kRadiansPerTurn / kCount : 0;
  }
  EXPECT_NEAR(sampled, integral, 0.01);
}

using PanoramaFile = InSandbox;

TEST_F(PanoramaFile, LightsTheSideThatItIsOn) {
  RenderOptions options = inEvenLight();
  options.light = box / "a.hdr";
  options.autoExposure = false;
  const auto seen = [&](double azimuth) {
    RenderOptions aimed = headOn(options);
    aimed.azimuth = azimuth;
    return meanOf(render(solid("color: white, roughness: 0.6", {.samples = 8}), aimed))[0];
  };
  box.write("a.hdr", hdrWithColumns(8, 16, -1));
  EXPECT_NEAR(seen(90), 0.5, 0.03);
  EXPECT_NEAR(seen(0), 0.25, 0.02);
  EXPECT_LT(seen(-90), 0.03);
}

TEST_F(PanoramaFile, IsMeteredUnlessTheExposureIsGiven) {
  box.write("grey.yaml", "background: \"#bcbcbc\"");
  // What it says, and the light of the face that fills the picture.
  const auto photograph = [&](int power, Words words) {
    box.write("a.hdr", hdrWithColumns(0, 16, power));
    words.insert(words.begin(), {"render", "grey.yaml", "-o", "a.png", "--mode", "photo", "--light",
                                 "a.hdr", "--size", "24", "--shape", "cube", "--zoom", "5"});
    const std::string notes = box.run(words).err;
    return std::pair(notes, meanOf(pictureIn(box / "a.png"))[0]);
  };
  for (const int power : {-6, 5}) {
    const auto [notes, light] = photograph(power, {});
    EXPECT_NEAR(light, 0.52, 0.04) << power;
    EXPECT_THAT(notes,
                AllOf(HasSubstr(fmt::format("at {}.00 stops", -power)), Not(HasSubstr("clipped"))));
  }
  EXPECT_NEAR(photograph(-1, {"--exposure", "0"}).second, 0.26, 0.02);
  EXPECT_THAT(photograph(5, {"--exposure", "-1"}).first,
              HasSubstr("100% of the stone is overexposed"));
}

TEST_F(PanoramaFile, TakesAnExposureOfZeroAsNone) {
  std::string file = hdrWithColumns(0, 16, 2);
  box.write("a.hdr", file.insert(file.find("FORMAT"), "EXPOSURE=          0.0000000000000\n"));
  EXPECT_NEAR(readPanorama(box / "a.hdr").pixel(0, 0)[0], 4, 0.02);
}

TEST_F(PanoramaFile, IsReadPackedOrRefused) {
  std::string packed = "#?RGBE\r\nEXPOSURE=4\r\n\r\n+Y 4 +X 8\r\n";
  for (int row = 0; row < 4; ++row)
    packed += std::string("\2\2\0\10\x88\x40\x84\x20\4\1\2\3\4\x88\x10\x88", 16) +
              static_cast<char>(136 + row);
  box.write("a.hdr", packed);
  const Panorama panorama = readPanorama(box / "a.hdr");
  EXPECT_THAT(panorama.pixel(0, 3), ElementsAre(16, 8, 4));
  EXPECT_THAT(panorama.pixel(7, 0), ElementsAre(128, 8, 32));

  const auto refusal = [&](const std::string& bytes) {
    box.write("a.hdr", bytes);
    return box.attempt(
        {"render", "scene.yaml", "-o", "a.png", "--mode", "photo", "--light", "a.hdr"});
  };
  EXPECT_THAT(refusal(packed.substr(0, packed.size() - 1)), Fails(2, "cut short in row 4"));
  EXPECT_THAT(refusal("P6"), Fails(2, "not a Radiance"));
  EXPECT_THAT(refusal("#?RADIANCE\n\n-Y 8 +X 8\n"), Fails(2, "twice as wide"));
  EXPECT_THAT(box.attempt({"render", "scene.yaml", "-o", "a.png", "--light", "back"}),
              Fails(2, "for --mode photo"));
  EXPECT_THAT(box.attempt({"view", "scene.yaml", "--mode", "photo"}),
              Fails(2, kHasEveryLibrary ? "only for a render" : "without VTK"));
}

TEST(QuickRender, HasASmoothShadow) {
  const Picture picture =
      render(solid("color: black", {}),
             {.shape = Shape::sphere, .size = 200, .background = {255, 255, 255}});
  int darkest = 255;
  for (int x = 1; x < 199; ++x) {
    const auto row = picture.row(176);
    darkest = std::min<int>(darkest, row[x].red);
    EXPECT_LE(std::abs(row[x - 1].red - 2 * row[x].red + row[x + 1].red), 2) << x;
  }
  EXPECT_LT(darkest, 235);
}

}  // namespace
}  // namespace marble3d::test
