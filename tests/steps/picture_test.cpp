// tests/python/pictures_test.py has the kinds of file, against Pillow.
#include <marble3d/document.h>
#include <marble3d/slice.h>

#include "core/base/base64.h"
#include "core/base/color.h"
#include "core/base/random.h"
#include "io/encoding/png.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

constexpr Color kPaper{255, 255, 255};
constexpr Color kSoot{0, 0, 0};

std::string pngFileOf(const PictureSize& size, const std::function<Color(int, int)>& colorAt) {
  Picture picture(size);
  for (int y = 0; y < size.y(); ++y) {
    for (int x = 0; x < size.x(); ++x) picture.row(y)[x] = colorAt(x, y);
  }
  const Binary png = encodePng(picture);
  return {png.bytes().begin(), png.bytes().end()};
}

/// Red and lime above, and blue and clear below.
std::string quarters() {
  return pngFileOf({8, 4}, [](int x, int y) {
    return std::array<Color, 4>{{{255, 0, 0}, {0, 255, 0}, {0, 0, 255}, {9, 9, 9, 0}}}.at(
        x / 4 + y / 2 * 2);
  });
}

/// The scene may name the file a.png.
Scene sceneWith(const std::string& file, const std::string& text, SceneOptions options = {}) {
  options.resolver = [file](const fs::path& name) {
    return name == "a.png" ? std::optional(file) : std::nullopt;
  };
  return Scene::parse(text, options);
}

std::vector<Color> colorsOn(const Scene& scene, const Points& points) {
  std::vector<Color> colors;
  for (const Sample& sample : Marble(scene).sample(points)) colors.push_back(sample.color);
  return colors;
}

TEST(PictureStep, IsUprightUnmirroredAndAsDeepAsItIsAsked) {
  const auto placed = [](const std::string& keys) {
    return sceneWith(quarters(),
                     "steps: [picture: {file: a.png, center: [0.1, 0, 0], " + keys + "}]");
  };
  const Color red{255, 0, 0};
  const Color lime{0, 255, 0};
  EXPECT_THAT(colorsOn(placed("width: 1"), {{-0.2, 0.2, 9},
                                            {0.5, 0.2, 0},
                                            {-0.2, -0.2, 0},
                                            {0.5, -0.2, 0},
                                            {-0.41, 0.2, 0},
                                            {-0.2, 0.26, 0}}),
              ElementsAre(red, lime, Color{0, 0, 255}, kPaper, kPaper, kPaper));
  EXPECT_THAT(colorsOn(placed("normal: x, up: z, thickness: 0.2"),
                       {{0.19, -0.3, 0.2}, {0.1, 0.3, 0.2}, {0.21, 0.3, 0.2}}),
              ElementsAre(red, lime, kPaper));
  EXPECT_THAT(colorsOn(placed("normal: y"), {{-0.2, 0, -0.2}}), ElementsAre(red));
}

TEST(PictureStep, GivesEveryCodeBackAndCountsAsOneInk) {
  const auto colorAt = [](int x, int /*y*/) {
    return Color{std::uint8_t(x), std::uint8_t(255 - x), std::uint8_t(x * 7)};
  };
  const Scene scene =
      sceneWith(pngFileOf({256, 1}, colorAt), "steps: [picture: {file: a.png, width: 2}]",
                {.palette = {{40, 0, 0}}});
  ASSERT_EQ(scene.inks().back().name, "a.png");
  forEachInstructionSet([&](const std::string& name) {
    for (int x = 0; x < 256; ++x) {
      const Sample sample = Marble(scene).sample(Points{{(x + 0.5) / 128 - 1, 0, 0}})[0];
      ASSERT_EQ(sample.color, colorAt(x, 0)) << name << " " << x;
      ASSERT_EQ(sample.ink, 1);
    }
  });
}

TEST(PictureStep, IsAStencilOrAMaskByItsAlphaOrElseItsDarkness) {
  const std::string greys = pngFileOf({30, 10}, [](int x, int /*y*/) {
    return std::array<Color, 3>{{kSoot, {153, 153, 153}, kPaper}}.at(x / 10);
  });
  for (const char* step : {"picture: {file: a.png, ink: black}",
                           "layers: {inks: [black], where: {picture: {file: a.png}}}"}) {
    const auto blackness = [&](const std::string& file, const Points& points) {
      return blacknessAt(Marble(sceneWith(file, fmt::format("steps: [{}]", step))), points);
    };
    EXPECT_THAT(blackness(quarters(), {{0.3, 0.2, 0}, {0.3, -0.2, 0}}), ElementsAre(1, 0));
    EXPECT_THAT(blackness(greys, {{-0.3, 0, 0}, {0, 0, 0}, {0.3, 0, 0}}),
                ElementsAre(1, DoubleNear(0.4, 1e-4), 0));
  }
}

TEST(PictureStep, IsAveragedInLinearLightWhenItIsMinified) {
  const std::string checks =
      pngFileOf({509, 509}, [](int x, int y) { return (x + y) % 2 == 0 ? kSoot : kPaper; });
  for (const char* ink : {"", ", ink: black"}) {
    const Marble marble(
        sceneWith(checks, fmt::format("steps: [picture: {{file: a.png, width: 2.2{}}}]", ink)));
    for (const Color voxel : voxelsOf(marble, {23, 23, 23})) ASSERT_NEAR(voxel.red, 188, 2) << ink;
  }
}

TEST(PictureStep, EnlargesAScanToACrispRoundOutline) {
  const std::string disc = pngFileOf({40, 40}, [](int x, int y) {
    const auto noise = static_cast<std::uint8_t>((x * 31 + y * 17) % 13);
    const auto level =
        static_cast<std::uint8_t>((std::hypot(x - 19.5, y - 19.5) < 15 ? 30 : 225) + noise);
    return Color{level, level, level};
  });
  const Picture large =
      slice(Marble(sceneWith(disc, "steps: [picture: {file: a.png, width: 2, ink: black}]")),
            {.size = 800});
  int grey = 0;
  for (int y = 0; y < 800; ++y) {
    for (int x = 0; x < 800; ++x) {
      const double beyond = std::hypot(x - 399.5, y - 399.5) / 20 - 15;  // In the file's pixels.
      if (std::abs(beyond) > 0.4) {
        ASSERT_EQ(large.row(y)[x], beyond < 0 ? kSoot : kPaper) << x << " " << y;
      }
      grey += large.row(y)[x].red % 255 != 0 ? 1 : 0;
    }
  }
  EXPECT_THAT(grey / (kRadiansPerTurn * 300), AllOf(testing::Gt(0.5), testing::Lt(2)));
}

TEST(PictureStep, KeepsTheGreysAndFaintLinesOfAStencilWhenItIsEnlarged) {
  const auto drawingWith = [](const std::function<bool(int, int)>& isGrey) {
    return pngFileOf({200, 200}, [&](int x, int y) {
      return isGrey(x, y) ? Color{153, 153, 153} : x < 50 ? kSoot : kPaper;
    });
  };
  for (const std::string& file :
       {drawingWith([](int x, int y) { return std::abs(x - 100) < 6 && std::abs(y - 100) < 6; }),
        drawingWith([](int x, int /*y*/) { return x == 100; })}) {
    const Marble marble(sceneWith(file, "steps: [picture: {file: a.png, width: 2, ink: black}]"));
    EXPECT_THAT(blacknessAt(marble, {{0.005, 0, 0}}), ElementsAre(DoubleNear(0.4, 0.05)));
  }
}

TEST(PictureStep, IsAStencilByItsDarknessIfOnlyItsCornerIsClear) {
  const std::string file = pngFileOf({40, 40}, [](int x, int y) {
    return x + y == 0 ? Color{0, 0, 0, 0} : x < 20 ? kPaper : kSoot;
  });
  const Marble marble(sceneWith(file, "steps: [picture: {file: a.png, width: 2, ink: black}]"));
  EXPECT_THAT(blacknessAt(marble, {{-0.5, 0, 0}, {0.5, 0, 0}, {-0.975, 0.975, 0}}),
              ElementsAre(0, 1, 0));
}

TEST(PictureStep, ThatFillsTheBoundsHasNoRimInAVolume) {
  const std::string black = pngFileOf({4, 4}, [](int /*x*/, int /*y*/) { return kSoot; });
  const Marble marble(sceneWith(black, "steps: [picture: {file: a.png, width: 2}]"));
  EXPECT_THAT(voxelsOf(marble, {20, 20, 20}), testing::Each(kSoot));
}

TEST(PictureStep, FadesAsAMaskAsABallDoes) {
  const std::string disc = pngFileOf({300, 300}, [](int x, int y) {
    return std::hypot(x - 149.5, y - 149.5) < 90 ? kSoot : kPaper;
  });
  Points points = randomPoints(500);
  for (Vector& point : points) point.z() = 0;
  const auto maskedBy = [&](const std::string& shape) {
    return blacknessAt(
        Marble(
            sceneWith(disc, "steps: [layers: {inks: [black], where: {fade: 0.3, " + shape + "}}]")),
        points);
  };
  EXPECT_THAT(maskedBy("picture: {file: a.png, width: 2}"),
              testing::Pointwise(DoubleNear(0.07), maskedBy("radius: 0.6")));
}

TEST(PictureStep, ThatFillsATileHasNoSeamAndAWiderOneIsRefused) {
  const std::string black = pngFileOf({4, 4}, [](int, int) { return kSoot; });
  const Scene filled = sceneWith(
      black, "{tile: true, steps: [picture: {file: a.png, width: 2, center: [0.3, 0, 0]}]}");
  EXPECT_THAT(voxelsOf(Marble(filled), {10, 10, 10}), Each(kSoot));
  EXPECT_THAT(refusalOf([&] {
                sceneWith(black, "{tile: true, steps: [picture: {file: a.png, width: 2.1}]}");
              }),
              HasSubstr("this 'width' cannot tile"));
}

TEST(PictureStep, ThatIsMissingBrokenOrHugeGetsAnErrorAtItsKey) {
  std::string huge = quarters();
  huge.replace(16, 8, std::string("\0\0\x3E\x80\0\0\x3E\x80", 8));
  for (const auto& [file, name, why] : std::vector<std::array<std::string, 3>>{
           {"", "b.png", "there is no picture file \"b.png\""},
           {"GIF89a", "a.png", "a.png: is not a PNG or a JPEG"},
           {quarters().substr(0, 70), "a.png", "a.png: is damaged"},
           {huge, "a.png", "a.png: is 16000x16000 pixels, which is past the limit"},
           {"", "'data:image/png;base64,?'", "this data: URI is damaged"}}) {
    EXPECT_THAT(refusalOf([&, &file = file, &name = name] {
                  sceneWith(file, "steps:\n- picture: {file: " + name + "}");
                }),
                StartsWith("scene:2:19: " + why));
  }
}

TEST(Base64, ReadsTheExamplesOfItsStandard) {
  EXPECT_EQ(fromBase64("Zm9v\nYmE="), "fooba");
  EXPECT_EQ(fromBase64("Zm9vYg"), "foob");
  EXPECT_EQ(fromBase64("Zm=v"), std::nullopt);
}

class PictureFile : public testing::Test {
 protected:
  PictureFile() {
    fs::create_directory(box / "art");
    box.write("art/logo.png", quarters());
    box.write("art/a.yaml",
              "steps:\n- scatter: {count: 3, steps: {picture: {file: logo.png}}}\n"
              "- grain: {ink: red, where: [picture: {file: logo.png}]}\n");
    box.run({"volume", "art/a.yaml", "-o", "first.raw", "--size", "12"});
  }

  void expectSameVolumeFrom(const std::string& input) const {
    box.run({"volume", input, "-o", "again.raw", "--size", "12"});
    EXPECT_TRUE(box.read("again.raw") == box.read("first.raw"));
  }

  Sandbox box;
};

TEST_F(PictureFile, IsInTheRecipe) {
  box.run({"volume", "art/a.yaml", "-o", "a.vti", "--size", "4"});
  fs::remove_all(box / "art");
  expectSameVolumeFrom("a.vti");
}

TEST_F(PictureFile, ThatIsLargeIsInTheRecipeAsBytes) {
  Random random(1);
  box.write("art/logo.png", pngFileOf({400, 300}, [&](int /*x*/, int /*y*/) {
              return Color{std::uint8_t(random.bits()), std::uint8_t(random.bits()),
                           std::uint8_t(random.bits())};
            }));
  box.run({"volume", "art/a.yaml", "-o", "first.raw", "--size", "12"});
  for (const char* file : {"a.vti", "a.pvti"})
    box.run({"volume", "art/a.yaml", "-o", file, "--size", "4"});
  fs::remove_all(box / "art");
  EXPECT_THAT(box.read("a.vti").substr(0, 2000), HasSubstr(R"(type="UInt8" Name="settings")"));
  expectSameVolumeFrom("a.vti");
  if (kHasEveryLibrary) expectSameVolumeFrom("a.pvti");
}

TEST_F(PictureFile, IsWrittenIntoASelfContainedDocumentWithTheSeedAndThePalette) {
  box.write("art/two.hex", "112233\nffaa00\n");
  box.write("art/b.yaml",
            "# Mine.\npalette: two.hex\n" + box.read("art/a.yaml") + "- clouds: {ink: palette}\n");
  box.run({"volume", "art/b.yaml", "-o", "first.raw", "--size", "12", "--seed", "7"});
  box.run({"volume", "art/b.yaml", "-o", "a.vti", "--size", "4", "--seed", "7", "--until", "1"});
  fs::remove_all(box / "art");
  Words notes;
  const Document document =
      Document::selfContained(SolidTexture::open(box / "a.vti").scene(),
                              {.note = [&](const std::string& note) { notes.push_back(note); }});
  EXPECT_THAT(document.text(), StartsWith("# Mine.\n"));
  EXPECT_THAT(notes, ElementsAre(HasSubstr("stopped at time 1")));
  box.write("alone.yaml", document.text());
  expectSameVolumeFrom("alone.yaml");
}

TEST_F(PictureFile, IsFoundFromAnotherFolderOncePinned) {
  box.run({"pin", "art/a.yaml", "-o", "b.yaml"});
  expectSameVolumeFrom("b.yaml");
}

TEST_F(PictureFile, IsNeverReplacedByAnOutput) {
  EXPECT_THAT(box.attempt({"slice", "art/a.yaml", "-o", "art/logo.png"}), Fails(2, "logo.png"));
  EXPECT_THAT(box.attempt({"pin", "art/a.yaml", "-o", "art/logo.png"}), Fails(2, "logo.png"));
  for (const char* step : {"picture: {enabled: false, file: logo.png}",
                           "group: {enabled: false, steps: [grain: {ink: red, where: [picture: "
                           "{file: logo.png}]}]}"}) {
    box.write("art/b.yaml", fmt::format("steps: [{}]", step));
    EXPECT_THAT(box.attempt({"slice", "art/b.yaml", "-o", "art/logo.png"}), Fails(2, "logo.png"));
  }
  EXPECT_TRUE(box.read("art/logo.png") == quarters());
}

TEST_F(PictureFile, LeavesTheMapsOfAMaterialToItsInk) {
  box.run({"slice", "art/a.yaml", "-o", "a.png", "--maps", "--size", "32"});
  const Picture roughness = pictureIn(box / "a.roughness.png");
  EXPECT_EQ(std::ranges::count(roughness.pixels(), roughness.pixels()[0]), 32 * 32);
}

}  // namespace
}  // namespace marble3d::test
