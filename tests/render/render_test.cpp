#include <marble3d/slice.h>

#include "support/testing.h"

namespace marble3d::test {
namespace {

class Render : public InSandbox {
 protected:
  Render() {
    // Red above y = 0 and blue below, around a green ball that does not reach the surface.
    box.write("halves.yaml",
              "inks: {top: '#c00000', bottom: '#0000c0'}\nsteps: [{layers: {inks: [top, bottom], "
              "thickness: 2}},"
              "{spot: {radius: 0.4, ink: '#00c000'}}]");
  }

  struct Seen {
    std::vector<Color> pixels;
    [[nodiscard]] Color at(int x, int y) const { return pixels.at(y * 64 + x); }
    /// The channel that stands out: r, g, b, or - for none.
    [[nodiscard]] char hueAt(int x, int y) const {
      const auto [r, g, b, a] = at(x, y);
      if (r > std::max(g, b) + 40) return 'r';
      if (g > std::max(r, b) + 40) return 'g';
      return b > std::max(r, g) + 40 ? 'b' : '-';
    }
  };

  [[nodiscard]] Seen render(Words words, const std::string& source = "halves.yaml") const {
    words.insert(words.begin(), {"render", source, "-o", "a.png", "--size", "64"});
    EXPECT_THAT(box.attempt(words, [] { unsetenv("DISPLAY"); }), Fails(0, ""));
    return {colorsOf(readImage(box / "a.png"))};
  }
};

TEST_F(Render, CarvesEachShapeTheRightWayUp) {
  box.write("ball.obj", ballObj(12, {50, 0, 0}, 9));
  box.run({"volume", "halves.yaml", "-o", "halves.vti", "--size", "32"});
  for (const char* source : {"halves.yaml", "halves.vti"}) {
    for (const char* shape : {"cube", "sphere", "ball.obj"}) {
      const Seen seen =
          render({"--shape", shape, "--elevation", "5", "--background", "#123456"}, source);
      EXPECT_EQ(std::string({seen.hueAt(34, 22), seen.hueAt(34, 41)}), "rb")
          << source << ", " << shape;
      EXPECT_EQ(seen.at(0, 0), (Color{0x12, 0x34, 0x56}));
    }
  }
  EXPECT_EQ(render({"--shape", "cutaway"}).hueAt(32, 30), 'g');
  EXPECT_EQ(render({"--elevation", "5", "--turn", "180,0,0"}).hueAt(34, 22), 'b');
  EXPECT_EQ(render({"--elevation", "-90", "--zoom", "9"}).hueAt(0, 0), 'b');
}

TEST_F(Render, AClearBackgroundKeepsSoftEdgesAndTheShadow) {
  const Seen seen = render({"--background", "transparent"});
  EXPECT_EQ(seen.at(0, 63).alpha, 0);
  EXPECT_EQ(seen.at(32, 32).alpha, 255);
  EXPECT_GT(std::ranges::count_if(
                seen.pixels, [](Color c) { return c.alpha > 20 && c.alpha < 235 && c.red > 60; }),
            10);
  EXPECT_GT(std::ranges::count_if(seen.pixels,
                                  [](Color c) { return c.alpha > 20 && c.red + c.blue == 0; }),
            50);
}

TEST_F(Render, HiddenInksShowWhatIsInsideWithNoDisplay) {
  for (const char* mode : {"surface", "volume"}) {
    const Words view{"--mode", mode, "--azimuth", "0", "--elevation", "0"};
    EXPECT_EQ(render(view).hueAt(32, 28), 'r') << mode;
    Words hiding = view;
    hiding.insert(hiding.end(), {"--hide", "top", "--hide", "bottom"});
    EXPECT_EQ(render(hiding).hueAt(32, 28), 'g') << mode;
  }
  EXPECT_THAT(box.attempt({"render", "halves.yaml", "-o", "a.png", "--hide", "tpo"}),
              Fails(2, "'top'"));
}

TEST_F(Render, AVolumeMayBeThinOrFarFromTheOrigin) {
  for (const char* bounds : {"{min: [-1, -1, -0.005], max: [1, 1, 0.005]}",
                             "{min: [1e7, 1e7, 1e7], max: [10000002, 10000002, 10000002]}"}) {
    box.write("odd.yaml", fmt::format("bounds: {}\nsteps: [layers: {{inks: ['#c00000', '#0000c0'], "
                                      "thickness: 0.5}}]",
                                      bounds));
    box.run({"volume", "odd.yaml", "-o", "odd.vti", "--size", "32"});
    for (const char* source : {"odd.yaml", "odd.vti"}) {
      const Seen seen = render({"--mode", "volume", "--azimuth", "0", "--elevation", "0"}, source);
      EXPECT_EQ(std::string({seen.hueAt(32, 17), seen.hueAt(32, 27), seen.hueAt(32, 37),
                             seen.hueAt(32, 47)}),
                "brbr")
          << bounds << " from " << source;
    }
  }
}

TEST_F(Render, WithoutXvfbSaysWhatToInstall) {
  const auto bare = [] {
    setenv("DISPLAY", "not a display", 1);
    setenv("PATH", "/nonexistent", 1);
  };
  EXPECT_THAT(box.attempt({"render", "halves.yaml", "-o", "a.png", "--mode", "volume"}, bare),
              Fails(1, "install the packages xvfb"));
  EXPECT_THAT(box.attempt({"view", "halves.yaml"}, bare), Fails(1, "needs a display"));
}

TEST_F(Render, AContactSheetHasEachSeedAndALabel) {
  box.run({"render", "bouquet", "-o", "sheet.png", "--seeds", "2", "--seed", "7", "--size", "256",
           "--background", "white"});
  box.run({"render", "bouquet", "-o", "one.png", "--seed", "8", "--size", "128", "--zoom", "0.94",
           "--background", "white"});
  const std::vector<Color> sheet = colorsOf(readImage(box / "sheet.png"));
  const std::vector<Color> one = colorsOf(readImage(box / "one.png"));
  ASSERT_EQ(sheet.size(), 256U * 128);
  int inLabel = 0;
  for (int n = 0; n < 128 * 128; ++n) {
    const bool same = sheet[n / 128 * 256 + 128 + n % 128] == one[n];
    ASSERT_TRUE(same || n / 128 > 112);
    inLabel += same ? 0 : 1;
  }
  EXPECT_GT(inLabel, 30);
  EXPECT_FALSE(std::equal(&one[64 * 128], &one[65 * 128], &sheet[64 * 256]));
}

TEST(SliceSeeds, PutTheSlicesOfSeedsInARowAboveTheirLabels) {
  const Picture sheet =
      slice(Marble(Scene::load("bouquet", {.seed = 7})), {.size = 400, .seeds = 2});
  const Picture eighth = slice(Marble(Scene::load("bouquet", {.seed = 8})), {.size = 194});
  ASSERT_EQ(sheet.size().x(), 400);
  for (int y = 0; y < 194; ++y)
    ASSERT_TRUE(std::ranges::equal(sheet.row(3 + y).subspan(203, 194), eighth.row(y))) << y;
  const auto isInked = [](Color pixel) { return pixel.red < 128; };
  EXPECT_GT(std::ranges::count_if(sheet.pixels().subspan(std::size_t{400} * 200), isInked), 20);
  EXPECT_THAT(refusalOf([] { floatSlice(Marble(Scene::load("bouquet")), {.seeds = 2}); }),
              HasSubstr("contact sheet"));
}

}  // namespace
}  // namespace marble3d::test
