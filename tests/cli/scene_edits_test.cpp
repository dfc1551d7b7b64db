// The commands that write scene files: pin, check --fix and new.
#include "support/testing.h"

namespace marble3d::test {
namespace {

class SceneEdits : public InSandbox {
 protected:
  [[nodiscard]] std::string voxelsOf(const std::string& scene) const {
    box.run({"volume", scene, "-o", "v.raw", "--size", "12", "--seed", "9"});
    return box.read("v.raw");
  }
};

TEST_F(SceneEdits, PinRewritesTheFileWithTheSameVoxels) {
  box.write("a.yaml", "# Mine.\r\nsteps:\r\n  - clouds: {ink: red}  # Haze.\r\n");
  const std::string voxels = voxelsOf("a.yaml");
  EXPECT_THAT(box.run({"check", "a.yaml"}).out, HasSubstr("marble3d pin"));
  box.run({"pin", "a.yaml"});
  EXPECT_THAT(
      box.read("a.yaml"),
      HasMatch(
          "^# Mine.\r\nsteps:\r\n  - clouds: \\{ink: red, id: \"[0-9a-f]+\"\\}  # Haze.\r\n$"));
  EXPECT_EQ(voxelsOf("a.yaml"), voxels);
  EXPECT_THAT(box.run({"check", "a.yaml"}).out, Not(HasSubstr("pin")));
}

TEST_F(SceneEdits, PinKeepsThePaletteFileWhereverItWrites) {
  const std::string text = "palette: p.hex\nsteps: [clouds: {ink: palette}]";
  box.write("a.yaml", text);
  box.write("p.hex", "102030\n");
  fs::create_directory(box / "other");
  box.run({"pin", "a.yaml", "-o", "other/b.yaml"});
  EXPECT_EQ(voxelsOf("other/b.yaml"), voxelsOf("a.yaml"));
  EXPECT_THAT(box.attempt({"pin", "a.yaml", "-o", "p.hex"}), Fails(2, "inputs"));
  EXPECT_EQ(box.read("a.yaml"), text);
}

TEST_F(SceneEdits, RefuseWhatTheyCannotRewrite) {
  box.write("bad.yaml", "steps: [clouds: {}]");
  EXPECT_THAT(box.attempt({"pin", "bad.yaml"}), Fails(2, "missing its 'ink'"));
  EXPECT_THAT(box.attempt({"pin", "bouquet"}), Fails(2, "-o"));
  EXPECT_THAT(box.attempt({"check", "a.vti", "--fix"}), Fails(2, "is a volume"));
  EXPECT_THAT(box.attempt({"check", "scene.yaml", "-o", "b.yaml"}), Fails(2, "--fix"));
  EXPECT_EQ(box.read("bad.yaml"), "steps: [clouds: {}]");
}

TEST_F(SceneEdits, FixSavesWhatItCanAndReportsWhatIsLeft) {
  box.write("a.yaml", "tile: true\nsteps:\n  - jiggle: {wavelength: 0.9}\n  - turn: {angle: 80}\n");
  EXPECT_THAT(box.attempt({"check", "a.yaml"}),
              AllOf(Fails(2, "a.yaml:3:"), Fails(2, "a.yaml:4:"), Fails(2, "--fix")));
  box.run({"check", "a.yaml", "--fix"});
  EXPECT_EQ(box.read("a.yaml"),
            "tile: true\nsteps:\n  - jiggle: {wavelength: 1}\n  - turn: {angle: 90}\n");

  box.write("a.yaml", "steps: [clouds: {cover: 2}]");
  EXPECT_THAT(box.attempt({"check", "a.yaml", "--fix"}), Fails(2, "missing its 'ink'"));
  EXPECT_EQ(box.read("a.yaml"), "steps: [clouds: {cover: 1}]");
}

TEST_F(SceneEdits, NewWritesAPinnedSceneThatPointsAtTheSchema) {
  box.run({"new", "stone-pattern", "-o", "a.yaml"});
  EXPECT_THAT(box.read("a.yaml"),
              StartsWith("# yaml-language-server: $schema=marble3d.schema.json\n"));
  EXPECT_EQ(box.read("marble3d.schema.json"), box.run({"steps", "--schema"}).out);
  EXPECT_EQ(Document::load(box / "a.yaml").pin(), 0);
  EXPECT_EQ(voxelsOf("a.yaml"), voxelsOf("stone-pattern"));

  box.write("marble3d.schema.json", "{}");
  box.run({"new", "agate"});
  EXPECT_EQ(box.read("marble3d.schema.json"), "{}");
}

}  // namespace
}  // namespace marble3d::test
