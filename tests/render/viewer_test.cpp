// A real window under Xvfb, with real key presses. Its title says what it shows.
#include "support/testing.h"

namespace marble3d::test {
namespace {

class Viewer : public InSandbox {
 protected:
  void SetUp() override {
    ASSERT_TRUE(eventually([&] { return server.outSoFar().ends_with('\n'); }));
    setenv("DISPLAY", (":" + std::to_string(std::stoi(server.outSoFar()))).c_str(), 1);
    saveScene("red");
    viewer.emplace(Words{program(), "view", "live.yaml"}, box.path());
    ASSERT_TRUE(shows("seed 0, surface"));
    xdotool({"mousemove", "100", "100"});
  }

  void saveScene(const std::string& ink) const {
    box.write("live.yaml", "background: blue\nsteps: [spot: {radius: 0.6, ink: " + ink + "}]");
  }

  std::string xdotool(Words words) const {  // NOLINT(modernize-use-nodiscard)
    words.insert(words.begin(), "xdotool");
    return Process(words, box.path()).wait().out;
  }

  [[nodiscard]] bool shows(const std::string& state) const {
    return eventually([&] {
      return xdotool({"search", "--name", "marble3d", "getwindowname"}) ==
             "marble3d: live.yaml, " + state + "\n";
    });
  }

  void drag(int x, int y, int across) const {
    const auto text = [](int number) { return std::to_string(number); };
    xdotool({"mousemove", text(x), text(y), "mousedown", "1", "mousemove", text(x + across / 2),
             text(y), "mousemove", text(x + across), text(y), "mouseup", "1"});
  }

  std::vector<Color> screenshot() {
    const fs::path file = box / fmt::format("live-{}.png", ++screenshots);
    xdotool({"key", "s"});
    EXPECT_TRUE(eventually([&] { return fs::exists(file); }));
    return colorsOf(readImage(file));
  }

  static long countOf(const std::vector<Color>& pixels, std::uint8_t Color::*channel) {
    return std::ranges::count_if(
        pixels, [&](Color c) { return 2 * (c.*channel) > c.red + c.green + c.blue + 100; });
  }

  Process server{
      {"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1000x760x24"},
      box.path()};
  std::optional<Process> viewer;
  int screenshots = 0;
};

TEST_F(Viewer, CutsOrbitsAndSwitches) {
  const std::vector<Color> whole = screenshot();
  EXPECT_GT(countOf(whole, &Color::blue), 100'000);
  EXPECT_EQ(countOf(whole, &Color::red), 0);
  xdotool({"key", "z"});
  ASSERT_TRUE(shows("seed 0, surface, cut"));
  const long throughMiddle = countOf(screenshot(), &Color::red);
  EXPECT_GT(throughMiddle, 20'000);
  drag(540, 280, 120);
  EXPECT_LT(countOf(screenshot(), &Color::red), throughMiddle * 9 / 10)
      << "the plane should have been dragged";

  xdotool({"key", "c"});
  drag(60, 100, 80);
  ASSERT_TRUE(shows("seed 0, surface"));
  EXPECT_NE(countOf(screenshot(), &Color::blue), countOf(whole, &Color::blue));
  // A slab has few voxels to refine, which matters under the sanitizers.
  box.write("live.yaml", "background: blue\nbounds: {min: [-1, -1, -0.03], max: [1, 1, 0.03]}");
  xdotool({"key", "n", "n", "p", "v"});
  ASSERT_TRUE(shows("seed 1, volume"));
  EXPECT_GT(countOf(screenshot(), &Color::blue), 100'000);
  xdotool({"key", "q"});
  EXPECT_EQ(viewer->wait().status, 0);
}

TEST_F(Viewer, GoesThroughTime) {
  box.write("live.yaml", "steps: [drop: {radius: 0.6, ink: red}, drop: {radius: 0.3, ink: lime}]");
  xdotool({"key", "z"});
  ASSERT_TRUE(eventually([&] { return countOf(screenshot(), &Color::green) > 0; }));
  xdotool({"key", "Left"});
  ASSERT_TRUE(shows("seed 0, time 1 of 2, surface, cut"));
  const std::vector<Color> first = screenshot();
  EXPECT_EQ(countOf(first, &Color::green), 0);

  xdotool({"key", "comma", "comma", "comma", "period"});
  ASSERT_TRUE(shows("seed 0, time 0.8 of 2, surface, cut"));
  EXPECT_LT(countOf(screenshot(), &Color::red), countOf(first, &Color::red) * 95 / 100);
  xdotool({"key", "Right", "n"});
  ASSERT_TRUE(shows("seed 1, time 1 of 2, surface, cut"));
  xdotool({"key", "Home", "Left"});
  ASSERT_TRUE(shows("seed 1, time 0 of 2, surface, cut"));
  xdotool({"key", "End"});
  ASSERT_TRUE(shows("seed 1, surface, cut"));
}

TEST_F(Viewer, ReloadsAndKeepsTheLastGoodPicture) {
  xdotool({"key", "z"});
  saveScene("no-such-ink");
  ASSERT_TRUE(shows("seed 0, surface, cut, error"));
  EXPECT_GT(countOf(screenshot(), &Color::red), 20'000);
  saveScene("lime");
  ASSERT_TRUE(shows("seed 0, surface, cut"));
  EXPECT_GT(countOf(screenshot(), &Color::green), 20'000);
  xdotool({"key", "Escape"});
  EXPECT_THAT(viewer->wait(), Fails(0, "live.yaml:2:"));
}

}  // namespace
}  // namespace marble3d::test
