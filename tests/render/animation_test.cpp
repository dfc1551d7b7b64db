// The animated pictures are also read by Pillow, in tests/python/.

#include <marble3d/animation.h>
#include <vtkImageData.h>

#include <regex>

#include "core/base/main_colors.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

class Series : public InSandbox {
 protected:
  /// Each time, and its file.
  [[nodiscard]] std::map<std::string, std::string> listed() const {
    std::map<std::string, std::string> frames;
    const std::string text = box.read("a&b.pvd");
    const std::regex entry(R"re(timestep="([^"]*)" part="0" file="([^"]*)")re");
    for (std::sregex_iterator at(text.begin(), text.end(), entry); at != std::sregex_iterator();
         ++at)
      frames[(*at)[1]] = (*at)[2];
    return frames;
  }

  void animate(Words more) const {
    more.insert(more.begin(), {"animate", "scene.yaml", "-o", "a&b.pvd", "--size", "8"});
    box.run(more);
  }
};

TEST_F(Series, HoldsTheVolumeOfEachTime) {
  animate({"--from", "0.5", "--until", "2", "--frames", "4", "--fields"});
  EXPECT_THAT(namesIn(listed()), ElementsAre("0.5", "1", "1.5", "2"));
  for (const auto& [time, file] : listed()) {
    box.run({"volume", "scene.yaml", "-o", "one.vti", "--size", "8", "--fields", "--until", time});
    EXPECT_TRUE(box.read(file) == box.read("one.vti")) << time;
  }
}

TEST_F(Series, ReplacesAnEarlierOneOnlyWhenWhole) {
  animate({"--from", "0.5", "--until", "2.5"});
  EXPECT_THAT(namesIn(listed()), ElementsAre("0.5", "1", "2", "2.5"));
  animate({});
  EXPECT_EQ(std::ssize(listed()), Scene::load(box / "scene.yaml").stepCount() + 1);
  const Words before = box.names();
  bool stop = false;
  const Monitor monitor{.progress = [&](double done) { stop = done > 0.6; },
                        .cancelled = [&] { return stop; }};
  EXPECT_THROW(writeAnimation(SolidTexture::open("agate"), box / "a&b.pvd",
                              {.frame = VolumeOptions{.size = 4}}, monitor),
               Cancelled);
  EXPECT_EQ(box.names(), before);

  animate({"--frames", "2"});
  EXPECT_EQ(std::ranges::count_if(box.names(),
                                  [](const std::string& name) { return name.ends_with(".vti"); }),
            2);
}

TEST_F(Series, RefusesOptionsOfAnotherKind) {
  const std::vector<std::pair<Words, std::string>> cases{
      {{"a.pvd", "--fps", "5"}, "--fps needs a .gif"},
      {{"a.pvd", "--axis", "x"}, "a slice or a render needs"},
      {{"a.gif", "--fields"}, "needs a .pvd"},
      {{"a.gif", "--axis", "x", "--zoom", "2"}, "--axis does not go with --zoom"},
      {{"a.gif", "--frames", "1"}, "--frames must be from 2"},
      {{"a.gif", "--fps", "51"}, "--fps must be from 1"},
      {{"a.gif", "--from", "2", "--until", "1"}, "lower --from"},
      {{"a.mp4"}, "needs a .pvd, .gif, .webp or .png"}};
  for (auto [words, complaint] : cases) {
    words.insert(words.begin(), {"animate", "scene.yaml", "-o"});
    EXPECT_THAT(box.attempt(words), Fails(2, complaint));
  }
  EXPECT_THAT(box.names(), ElementsAre("scene.yaml"));
}

TEST_F(Series, RefusesASizeBeforeItSamples) {
  int reports = 0;
  const Monitor monitor{.progress = [&](double /*fraction*/) { ++reports; }};
  const PictureSize tooWide(16384, 1);
  for (const AnimationOptions& options : {AnimationOptions{.frame = SliceOptions{.size = tooWide}},
                                          {.frame = RenderOptions{.size = tooWide}}}) {
    EXPECT_THAT(refusalOf([&] {
                  writeAnimation(SolidTexture::open("agate"), box / "a.webp", options, monitor);
                }),
                HasSubstr("limit of 16383"));
  }
  EXPECT_EQ(reports, 0);
}

TEST(LongSeries, NeedsACountOfFrames) {
  const Sandbox box;
  std::string scene = "inks: {a: red}\nsteps:\n";
  for (int n = 0; n < 10'000; ++n) scene += "- spot: {radius: 0.1, ink: a}\n";
  box.write("long.yaml", scene);
  EXPECT_THAT(box.attempt({"animate", "long.yaml", "-o", "a.pvd", "--size", "2"}),
              Fails(2, "give --frames"));
}

TEST(MainColors, AreTheMeansOfClumpsWithTheCommonestFirst) {
  const std::vector<Color> truth{{200, 40, 30}, {20, 60, 160}, {240, 235, 220}};
  std::vector<Color> pixels(5000, Color{0, 255, 0, 10});
  for (std::size_t n = 0; const Vector& noise : randomPoints(60'000, 12)) {
    const Color base = truth[std::array{0, 0, 0, 1, 1, 2}.at(n++ % 6)];
    const Eigen::Array3<std::uint8_t> codes =
        (Vector(base.red, base.green, base.blue) + noise).array().round().cast<std::uint8_t>();
    pixels.push_back({codes[0], codes[1], codes[2]});
  }
  const std::vector<Color> found = mainColors(pixels, 3);
  ASSERT_EQ(found.size(), 3U);
  for (std::size_t n = 0; n < 3; ++n) EXPECT_LE(difference(found[n], truth[n]), 1) << n;
  EXPECT_THAT(nearestColors(truth, found), ElementsAre(0, 1, 2));
  EXPECT_THAT(mainColors(truth, 200), testing::UnorderedElementsAreArray(truth));

  // It is pixels that count, and not their different colours.
  pixels.insert(pixels.end(), 40'000, Color{10, 10, 10});
  EXPECT_EQ(mainColors(pixels, 4).front(), (Color{10, 10, 10}));
}

}  // namespace
}  // namespace marble3d::test
