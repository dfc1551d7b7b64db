// The core needs no files and no system calls, and the studio needs no VTK. The linker is the
// witness.
#include "support/shapes.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

class Leaves : public InSandbox {
 protected:
  static std::string built(const std::string& name) {
    return fs::path(program()).replace_filename(name);
  }

  [[nodiscard]] Outcome run(const Words& words) const { return Process(words, box.path()).wait(); }

  /// The symbols that a program takes from shared libraries.
  [[nodiscard]] std::string importsOf(const std::string& name) const {
    return run({"nm", "--dynamic", "--undefined-only", "--demangle", built(name)}).out;
  }
};

TEST_F(Leaves, TheCoreEditsSamplesAndWritesAShaderWithoutTheSystem) {
  EXPECT_THAT(run({built("marble3d_example_document")}).out,
              AllOf(HasSubstr("set 'normal' to"), HasSubstr("painted by step 0"),
                    HasSubstr("4096 pixels")));
  const auto usesSystem = testing::ContainsRegex(
      "fstream|filebuf|filesystem::status| "
      "(fopen|open|stat|sysconf|getrlimit|madvise|getenv)(64)?@");
  EXPECT_THAT(importsOf("marble3d_example_core"), usesSystem);
  EXPECT_THAT(importsOf("marble3d_example_document"), AllOf(HasSubstr("YAML"), Not(usesSystem)));
}

TEST_F(Leaves, OurOwnVtiOpensWithoutVtkAsItDoesWithIt) {
  const auto withoutVtk = [&](Words command) {
    command.insert(command.begin(), built("marble3d_without_vtk"));
    return run(command);
  };
  box.run({"volume", "scene.yaml", "-o", "blocks.vti", "--size", "80", "--fields"});
  box.run({"volume", "scene.yaml", "-o", "plain.vti", "--size", "9", "--compress", "none"});
  Words volumes{"blocks.vti", "plain.vti"};
  for (const std::string& name : stemsIn("data/compatibility", ".vti"))
    volumes.push_back(projectFile("data/compatibility/" + name + ".vti"));
  for (const std::string& volume : volumes) {
    for (const Words& options : {Words{}, {"--size", "7"}}) {
      Words command{"volume", volume, "-o", "a.raw"};
      command.insert(command.end(), options.begin(), options.end());
      box.run(command);
      const std::string withVtk = box.read("a.raw");
      fs::remove(box / "a.raw");
      EXPECT_THAT(withoutVtk(command), Fails(0, ""));
      EXPECT_TRUE(box.read("a.raw") == withVtk) << volume;
    }
  }
  const std::string whole = box.read("blocks.vti");
  box.write("cut.vti", whole.substr(0, whole.size() / 2));
  box.write("gap.vti", std::string(whole).erase(whole.find(R"(Name="color")") + 400, 40));
  box.run({"volume", "scene.yaml", "-o", "a.pvti", "--size", "4"});
  for (const auto& [file, words] :
       {std::pair("cut.vti", "cut short"), {"gap.vti", "damaged"}, {"a.pvti", "without VTK"}})
    EXPECT_THAT(withoutVtk({"check", file}), Fails(2, words));
}

TEST_F(Leaves, BakingAndBothSurfaceRenderersWorkWithoutVtk) {
  EXPECT_THAT(importsOf("marble3d-studio"), HasSubstr("vtk"));
  EXPECT_THAT(importsOf("marble3d_without_vtk"),
              AllOf(HasSubstr("rtcNewDevice"), Not(HasSubstr("vtk"))));
  box.write("ball.obj", ballObj(6));
  const std::vector<Words> commands{
      {"bake", "scene.yaml", "ball.obj", "--size", "16", "-o", "a.glb"},
      {"render", "scene.yaml", "--size", "64", "--seeds", "2", "-o", "a.png"},
      {"render", "scene.yaml", "--size", "16", "--mode", "photo", "-o", "b.png"},
      {"deform", "scene.yaml", "ball.obj", "--triangles", "500", "-o", "a.vtp"}};
  for (Words command : commands) {
    box.run(command);
    const std::string withVtk = box.read(command.back());
    fs::remove(box / command.back());
    command.insert(command.begin(), built("marble3d_without_vtk"));
    EXPECT_THAT(run(command), Fails(0, ""));
    EXPECT_TRUE(box.read(command.back()) == withVtk) << command.back();
  }
  EXPECT_THAT(run({built("marble3d_without_vtk"), "render", "scene.yaml", "--mode", "volume", "-o",
                   "c.png"}),
              Fails(2, "without VTK"));
}

}  // namespace
}  // namespace marble3d::test
