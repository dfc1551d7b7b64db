#include <fcntl.h>
#include <pty.h>
#include <unistd.h>

#include "support/testing.h"

namespace marble3d::test {
namespace {

using Commands = InSandbox;

TEST_F(Commands, HelpNamesEveryCommandWithExamples) {
  EXPECT_THAT(box.run({"--version"}).out,
              testing::MatchesRegex("marble3d [0-9]+\\.[0-9]+\\.[0-9]+\n"));
  const std::string help = box.run({"--help"}).out;
  for (const char* name : {"volume", "slice", "render", "view", "bake", "surfaces", "deform",
                           "trace", "check", "list", "new", "steps"}) {
    EXPECT_THAT(help, HasSubstr(fmt::format("\n  marble3d {}", name)));
    EXPECT_THAT(box.run({name, "--help"}).out,
                HasSubstr(fmt::format("Examples:\n  marble3d {}", name)));
  }
  EXPECT_THAT(box.run({"steps", "veins"}).out, HasSubstr("wander"));
}

TEST_F(Commands, BadArgumentsExitWithTwoAndWriteNothing) {
  box.write("bad.yaml", "steps:\n  - drip: {}");
  const std::vector<std::pair<Words, std::string>> cases{
      {{}, "name a command"},
      {{"volum"}, "did you mean 'volume'?"},
      {{"volume", "scene.yaml"}, "--output"},
      {{"volume", "scene.yaml", "-o", "a.vti", "--sise", "4"}, "did you mean '--size'?"},
      {{"volume", "scene.yaml", "-o", "a.vti", "--size", "0"}, "--size"},
      {{"volume", "scene.yaml", "-o", "a.vti", "--size", "4x4"}, "64x48x32"},
      {{"volume", "scene.yaml", "-o", "a.vti", "--size", "99999999999999999999"}, "limit"},
      {{"volume", "scene.yaml", "-o", "a.vti", "--threads", "0"}, "--threads"},
      {{"volume", "scene.yaml", "-o", "a.vti", "--samples", "100"}, "limit"},
      {{"volume", "scene.yaml", "-o", "a.vti", "--seed", "-1"}, "--seed"},
      {{"volume", "scene.yaml", "-o", "a.vti", "--method", "rk4"}, "exact, euler or symmetric"},
      {{"volume", "scene.yaml", "-o", "a.tiff"}, ".vti"},
      {{"volume", "missing.yaml", "-o", "a.vti"}, "missing.yaml"},
      {{"volume", "carara", "-o", "a.vti"}, "did you mean 'carrara'?"},
      {{"slice", "scene.yaml", "-o", "a.png", "--normal", "0,0,0"}, "zero"},
      {{"slice", "scene.yaml", "-o", "a.png", "--at", "nan"}, "finite"},
      {{"check", "bad.yaml"}, "bad.yaml:2:5: "}};
  for (const auto& [words, cause] : cases) EXPECT_THAT(box.attempt(words), Fails(2, cause));
  EXPECT_THAT(box.names(), ElementsAre("bad.yaml", "scene.yaml"));
}

TEST_F(Commands, AnOptionIsObeyedOrRefused) {
  box.write("ball.obj", ballObj(4));
  box.write("p.csv", "0,0,0");
  EXPECT_THAT(box.attempt({"bake", "scene.yaml", "ball.obj", "-o", "a.ply", "--size", "64"}),
              Fails(2, "--size"));
  EXPECT_THAT(box.attempt({"trace", "scene.yaml", "p.csv", "--samples", "2"}),
              Fails(2, "--samples"));
  EXPECT_THAT(box.attempt({"trace", "scene.yaml", "p.csv", "--samples", "1"}), Fails(0, ""));
  EXPECT_THAT(box.attempt({"surfaces", "scene.yaml", "-o", "a.ply", "--samples", "2"}),
              Fails(2, "--samples"));

  // The centre of the one voxel is red, but most of it is not.
  box.write("dot.yaml", "steps: [spot: {radius: 0.5, ink: red}]");
  for (const auto& [samples, ink] : {std::pair("1", 1), {"5", 0}}) {
    box.run(
        {"volume", "dot.yaml", "-o", "i.raw", "--size", "1", "--ink-index", "--samples", samples});
    EXPECT_EQ(box.read("i.raw"), std::string(1, static_cast<char>(ink)));
  }
}

TEST_F(Commands, NotesOnASceneAreShownUnlessTheyAreSlight) {
  box.write(
      "a.yaml",
      "tile: true\nsteps: [{grain: {ink: red, size: 1.5}}, {cracks: {ink: red, spacing: 0.3}}]");
  EXPECT_THAT(box.run({"slice", "a.yaml", "-o", "a.png", "--size", "4"}).err,
              AllOf(HasSubstr("a.yaml:2:34: 'size'"), Not(HasSubstr("'spacing'"))));
  EXPECT_THAT(box.run({"check", "a.yaml"}).out, AllOf(HasSubstr("'size'"), HasSubstr("'spacing'")));
}

TEST_F(Commands, TracePrintsNumbersThatReadBackUnchanged) {
  const Points points{{1.8, -2.4, 1}, {0.1 + 0.2, 1.0 / 3, 1e-20}};
  box.write("p.csv", fmt::format("x,y,z\n1.8,-2.4,1\n{},{},1e-20\n", points[1].x(), points[1].y()));
  const Marble marble(Scene::parse(kLopsided), kPrecise);
  const std::string back = box.run({"trace", "scene.yaml", "p.csv", "--precise"}).out;
  EXPECT_THAT(back, AllOf(StartsWith("x,y,z,ink,red,green,blue,alpha\n"),
                          HasSubstr(",ivory,242,236,223,255\n")));
  EXPECT_EQ(Table(back).points(), originsOf(marble.sample(points)));
  const Outcome piped = box.attempt({"trace", "scene.yaml", "-", "--forward", "--precise"},
                                    [] { dup2(open("p.csv", O_RDONLY), STDIN_FILENO); });
  EXPECT_THAT(piped.out, StartsWith("x,y,z\n"));
  EXPECT_EQ(Table(piped.out).points(), marble.forward(points));
  EXPECT_THAT(box.attempt({"trace", "scene.yaml", "p.csv"},
                          [] { dup2(open("/dev/full", O_WRONLY), STDOUT_FILENO); }),
              Fails(1, "No space"));
}

TEST_F(Commands, SlicesFaceTheWayThatTheDocsSay) {
  box.write("corner.yaml", "steps: [spot: {center: [0.5, -0.5, 0.5], radius: 0.4, ink: red}]");
  const auto redAt = [&](Words words) {
    words.insert(words.begin(),
                 {"slice", "corner.yaml", "-o", "a.png", "--size", "2", "--samples", "1"});
    box.run(words);
    const std::vector<Color> pixels = colorsOf(readImage(box / "a.png"));
    return std::ranges::find(pixels, Color{255, 0, 0}) - pixels.begin();
  };
  EXPECT_EQ(redAt({"--at", "0.5"}), 3);
  EXPECT_EQ(redAt({"--axis", "X", "--at", "0.5"}), 0);
  EXPECT_EQ(redAt({"--axis", "y", "--at", "-0.5"}), 1);
  EXPECT_EQ(redAt({"--normal", "-0.01,0,-1", "--point", "0.5,0,0.5"}), 2);
  EXPECT_EQ(redAt({"--axis", "x", "--at", "0.5", "--top", "0,1,0"}), 2);
}

TEST_F(Commands, ASlantingSliceThatWouldOnlyTouchTheBoundsGoesThroughTheirMiddle) {
  box.write("unit.yaml",
            "bounds: {min: [0, 0, 0], max: [1, 1, 1]}\nsteps: [spot: {radius: 0.2, ink: red}]");
  for (const char* normal : {"1,1,1", "1,1,0"}) {
    box.run({"slice", "unit.yaml", "-o", "a.png", "--size", "5x5", "--normal", normal, "--samples",
             "1"});
    EXPECT_EQ(colorsOf(readImage(box / "a.png")).at(12), (Color{255, 0, 0})) << normal;
  }
}

TEST_F(Commands, NewWritesAListedSceneButNeverOverAFile) {
  EXPECT_THAT(box.run({"list"}).out, HasSubstr("\ncarrara "));
  box.run({"new", "Carrara"});
  EXPECT_THAT(box.read("carrara.yaml"),
              testing::EndsWith(readFile(projectFile("scenes/carrara.yaml"))));
  EXPECT_THAT(box.run({"check", "carrara.yaml"}).out, HasSubstr("tile: true"));
  EXPECT_THAT(box.attempt({"new", "agate", "-o", "scene.yaml"}), Fails(2, "already exists"));
  EXPECT_EQ(box.read("scene.yaml"), kLopsided);
}

TEST_F(Commands, ProgressShowsOnlyOnATerminal) {
  EXPECT_EQ(box.run({"volume", "scene.yaml", "-o", "a.raw", "--size", "64"}).err, "");
  int terminal = 0;
  int itsOtherEnd = 0;
  ASSERT_EQ(openpty(&terminal, &itsOtherEnd, nullptr, nullptr, nullptr), 0);
  fcntl(terminal, F_SETFL, O_NONBLOCK);
  const Process longJob(
      {program(), "volume", "bouquet", "-o", "a.vti", "--size", "64x64x16000", "--samples", "2"},
      box.path(), [&] { dup2(itsOtherEnd, STDERR_FILENO); });
  std::string shown;
  EXPECT_TRUE(eventually([&] {
    for (char letter = 0; read(terminal, &letter, 1) > 0;) shown += letter;
    return shown.find(" left") != std::string::npos;
  }));
  EXPECT_THAT(shown, HasSubstr("%"));
}

TEST(SliceSize, GetsANoteIfItSquashesThePattern) {
  const Sandbox box;
  const auto notesFor = [&](Words words) {
    words.insert(words.begin(), {"slice", "agate", "-o", "a.png", "--size"});
    return box.run(words).err;
  };
  for (const Words& words : {Words{"128x64"}, {"64x128", "--maps"}}) {
    EXPECT_THAT(notesFor(words),
                HasSubstr("squashes the pattern 2:1. To crop it instead, use a --size of 128"));
  }
  for (const Words& words :
       {Words{"64x64"}, {"128x64", "--book-match", "pair"}, {"33", "--normal", "1,2,3"}})
    EXPECT_THAT(notesFor(words), Not(HasSubstr("squashes")));
}

}  // namespace
}  // namespace marble3d::test
