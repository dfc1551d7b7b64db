// Files that inputs refer to, and side files that two outputs could share.
#include "support/testing.h"

namespace marble3d::test {
namespace {

constexpr const char* kQuad =
    "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";

class SideFile : public InSandbox {
 protected:
  SideFile() { box.write("quad.obj", kQuad); }

  static Words small(Words words) {
    words.insert(words.end(), {"--size", "16"});
    return words;
  }

  /// What it says.
  std::string make(const Words& words) const {  // NOLINT(modernize-use-nodiscard)
    return box.run(small(words)).err;
  }

  [[nodiscard]] std::map<std::string, std::string> everything() const {
    std::map<std::string, std::string> files;
    for (const std::string& name : box.names()) files[name] = box.read(name);
    return files;
  }

  void expectRefused(const Words& words, const std::string& complaint) const {
    const auto before = everything();
    EXPECT_THAT(box.attempt(small(words)), Fails(2, complaint)) << testing::PrintToString(words);
    EXPECT_TRUE(everything() == before) << testing::PrintToString(words);
  }
};

TEST_F(SideFile, NoMapThatAnObjNamesIsReplaced) {
  box.write("vase.obj", std::string("mtllib my vase.mtl\n") + kQuad);
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"map_Kd a.png", "a.png"},         {"\tMAP_KD -s 2 2 1 -clamp on my b.png\r", "my b.png"},
      {"bump c.png -bm 0.5", "c.png"},   {R"(map_Ks C:\art\D.PNG)", "d.png"},
      {"map_Pr \"e f.png\"", "e f.png"}, {"map_Kd g.<UDIM>.png", "g.1002.png"}};
  for (const auto& [line, image] : spellings) {
    box.write("my vase.mtl", "newmtl clay\n" + line + "\n");
    box.write(image, "its own");
    const std::string complaint = image + ": is one of the inputs";
    expectRefused({"bake", "carrara", "vase.obj", "-o", image}, complaint);
    expectRefused({"render", "carrara", "--shape", "vase.obj", "-o", image}, complaint);
    expectRefused({"animate", "carrara", "--shape", "vase.obj", "-o", image}, complaint);
  }
  fs::create_directory(box / "links");
  fs::create_symlink("../vase.obj", box / "links/vase.obj");
  EXPECT_THAT(box.attempt({"bake", "agate", "links/vase.obj", "-o", "g.1002.png", "--size", "8"}),
              Fails(2, "is one of the inputs"));
  box.write("my vase.mtl", "newmtl clay\nnorm statue.normal.png\n");
  box.write("statue.normal.png", "its own");
  for (const char* output : {"statue.png", "statue.obj"})
    expectRefused({"bake", "travertine", "vase.obj", "-o", output}, "statue.normal.png: is one of");
  make({"bake", "agate", "vase.obj", "-o", "statue.png"});  // It has no relief.
  EXPECT_EQ(box.read("statue.normal.png"), "its own");
}

TEST_F(SideFile, NoImageThatAnotherKindOfModelNamesIsReplaced) {
  box.write("my skin.png", "its own");
  box.write("a.ply",
            "ply\nformat ascii 1.0\ncomment TextureFile my skin.png\nelement vertex 3\n"
            "property float x\nproperty float y\nproperty float z\nproperty float s\n"
            "property float t\nelement face 1\nproperty list uchar int vertex_indices\n"
            "end_header\n0 0 0 0 0\n1 0 0 1 0\n0 1 0 0 1\n3 0 1 2\n");
  make({"bake", "agate", "quad.obj", "-o", "a.gltf"});
  std::string gltf = box.read("a.gltf");
  box.write("a.gltf", gltf.insert(gltf.find('[', gltf.find("\"images\"")) + 1,
                                  R"({"uri": "my%20skin.png"},)"));
  for (const char* model : {"a.ply", "a.gltf"})
    expectRefused({"bake", "agate", model, "-o", "my skin.png"}, "is one of the inputs");
}

TEST_F(SideFile, OutputsWhoseNamesAreSpeltAlikeGetTheirOwn) {
  make({"bake", "carrara", "quad.obj", "-o", "my vase.obj"});
  const auto first = everything();
  EXPECT_THAT(make({"bake", "agate", "quad.obj", "-o", "my_vase.obj"}),
              HasSubstr("my_vase.mtl belongs to my vase.obj"));
  EXPECT_THAT(everything(), testing::IsSupersetOf(first));
  EXPECT_THAT(box.read("my_vase.obj"), HasSubstr("mtllib my_vase-2.mtl\n"));
  EXPECT_THAT(box.read("my_vase-2.mtl"), HasSubstr("map_Kd my_vase-2.albedo.png\n"));

  const auto both = everything();
  make({"bake", "agate", "quad.obj", "-o", "my_vase.obj"});
  EXPECT_THAT(make({"bake", "carrara", "quad.obj", "-o", "my vase.obj"}),
              Not(HasSubstr("belongs")));
  EXPECT_TRUE(everything() == both);
}

TEST_F(SideFile, ABakeAndASlabOfOneNameKeepTheirMaps) {
  make({"slice", "travertine", "-o", "t.png", "--maps", "--engine", "unity"});
  const auto slab = everything();
  make({"bake", "travertine", "quad.obj", "-o", "t.obj"});
  EXPECT_THAT(everything(), testing::IsSupersetOf(slab));
  expectRefused({"bake", "agate", "quad.obj", "-o", "t.glb", "--engine", "unity"},
                "t.metallic-smoothness.png: belongs to t.png");

  make({"bake", "travertine", "quad.obj", "-o", "u.obj"});
  expectRefused({"slice", "agate", "-o", "u.png", "--maps"}, "belongs to u.obj");
  EXPECT_THAT(make({"slice", "agate", "-o", "u.albedo.png"}), HasSubstr("and u.obj uses it"));
  fs::remove(box / "u.obj");
  make({"slice", "agate", "-o", "u.png", "--maps"});
}

TEST_F(SideFile, VolumesOfOneStemKeepTheirScripts) {
  make({"volume", "agate", "-o", "v.vti", "--paraview"});
  const auto before = everything();
  make({"volume", "carrara", "-o", "v.pvti", "--paraview"});
  make({"animate", "carrara", "-o", "v.pvd", "--frames", "2", "--paraview"});
  EXPECT_THAT(everything(), testing::IsSupersetOf(before));
}

TEST_F(SideFile, AMapTakesNoOtherOutputsPlaceInSilence) {
  make({"slice", "travertine", "-o", "t.TIF", "--maps"});
  const auto before = everything();
  make({"slice", "agate", "-o", "t.tif", "--maps"});
  EXPECT_THAT(everything(), testing::IsSupersetOf(before));
  make({"volume", "agate", "-o", "v.roughness.dds"});
  EXPECT_THAT(make({"volume", "agate", "-o", "v.dds", "--maps"}),
              HasSubstr("v.roughness.dds is there already"));
}

TEST_F(SideFile, OneThatIsNotWrittenAgainStaysWithANote) {
  struct Case {
    Words first;
    Words second;
    std::string stale;
  };
  const std::vector<Case> cases{{{"slice", "agate", "-o", "a.png", "--maps", "--engine", "unity"},
                                 {"slice", "agate", "-o", "a.png", "--maps"},
                                 "a.metallic-smoothness.png"},
                                {{"slice", "agate", "-o", "b.png", "--maps"},
                                 {"render", "agate", "-o", "b.png"},
                                 "b.normal.png"},
                                {{"bake", "travertine", "quad.obj", "-o", "c.png"},
                                 {"bake", "agate", "quad.obj", "-o", "c.png"},
                                 "c.height.png"},
                                {{"bake", "travertine", "quad.obj", "-o", "d.obj"},
                                 {"bake", "agate", "quad.obj", "-o", "d.obj"},
                                 "d.height.png"},
                                {{"bake", "agate", "quad.obj", "-o", "e.glb", "--engine", "unity"},
                                 {"bake", "agate", "quad.obj", "-o", "e.glb"},
                                 "e.metallic-smoothness.png"},
                                {{"volume", "agate", "-o", "f.png", "--engine", "godot"},
                                 {"slice", "agate", "-o", "f.png"},
                                 "f.png.import"},
                                {{"volume", "agate", "-o", "g.png", "--maps", "--engine", "godot"},
                                 {"volume", "agate", "-o", "g.png", "--maps"},
                                 "g.roughness.png.import"},
                                {{"volume", "agate", "-o", "h.raw", "--maps"},
                                 {"volume", "agate", "-o", "h.raw"},
                                 "h.metallic.mhd"},
                                {{"volume", "agate", "-o", "i.png", "--maps", "--stack"},
                                 {"volume", "agate", "-o", "i.png", "--stack"},
                                 "i.metallic_0000.png"},
                                {{"slice", "agate", "-o", "j.tif", "--maps", "--materialx"},
                                 {"slice", "agate", "-o", "j.tif"},
                                 "j.tif.mtlx"}};
  for (const auto& [first, second, stale] : cases) {
    make(first);
    EXPECT_THAT(make(first), Not(HasSubstr("from earlier"))) << stale;
    EXPECT_THAT(make(second), HasSubstr(stale + " is from earlier"));
    EXPECT_TRUE(fs::exists(box / stale));
  }
}

}  // namespace
}  // namespace marble3d::test
