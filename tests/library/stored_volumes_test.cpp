// When stored voxels stand, and when their recipe makes them again.
#include <marble3d/render.h>
#include <vtkXMLImageDataWriter.h>

#include <nlohmann/json.hpp>

#include "support/testing.h"

namespace marble3d::test {
namespace {

class StoredVolumes : public InSandbox {
 protected:
  StoredVolumes() { box.run({"volume", "scene.yaml", "-o", "a.vti", "--size", "24"}); }

  /// As a user would in VTK, which carries the recipe along.
  void editInVtk(const std::function<void(vtkImageData&)>& edit) const {
    const auto image = readImage(box / "a.vti");
    edit(*image);
    const vtkNew<vtkXMLImageDataWriter> writer;
    writer->SetFileName((box / "a.vti").c_str());
    writer->SetInputData(image);
    writer->Write();
  }

  static void paintFirstVoxel(vtkImageData& image) {
    *static_cast<Color*>(image.GetScalarPointer()) = {1, 2, 3};
  }

  [[nodiscard]] SolidTexture opened() const { return SolidTexture::open(box / "a.vti"); }
};

TEST_F(StoredVolumes, KeepTheirPiecesWhenTheyAreTheInput) {
  box.run({"volume", "carrara", "-o", "big.pvti", "--size", "20"});
  const std::vector<Color> before = colorsOf(readImage(box / "big.pvti"));
  // In another folder, so that only being the input can save them.
  fs::create_directory(box / "kept");
  fs::copy_file(box / "big.pvti", box / "kept/keep.pvti");
  fs::create_directory_symlink("../big_pieces", box / "kept/big_pieces");
  box.run({"volume", "kept/keep.pvti", "-o", "big.pvti", "--seed", "2"});
  EXPECT_TRUE(colorsOf(readImage(box / "kept/keep.pvti")) == before);
  EXPECT_FALSE(colorsOf(readImage(box / "big.pvti")) == before);

  const fs::path piece = SolidTexture::open(box / "big.pvti").files().at(1);
  EXPECT_THAT(box.attempt({"volume", "big.pvti", "-o", piece}), Fails(2, "one of the inputs"));
}

TEST_F(StoredVolumes, KeepTheirPiecesWhileACopyBesideThemListsThose) {
  box.run({"volume", "carrara", "-o", "big.pvti", "--size", "20"});
  const std::vector<Color> before = colorsOf(readImage(box / "big.pvti"));
  fs::copy_file(box / "big.pvti", box / "keep.pvti");
  box.run({"volume", "agate", "-o", "big.pvti", "--size", "20"});
  EXPECT_TRUE(colorsOf(readImage(box / "keep.pvti")) == before);
}

TEST_F(StoredVolumes, AreNotResumedOnceTheirVoxelsAreEdited) {
  const Words convert{"volume", "a.vti", "-o", "b.pvti", "--resume"};
  box.run(convert);
  EXPECT_THAT(box.run(convert).err, HasSubstr("keeping"));
  const std::uint64_t before = opened().fingerprint();
  editInVtk([](vtkImageData& /*image*/) {});
  EXPECT_EQ(opened().fingerprint(), before);
  editInVtk(paintFirstVoxel);
  EXPECT_NE(opened().fingerprint(), before);
  box.run(convert);
  EXPECT_EQ(colorsOf(readImage(box / "b.pvti")).at(0), (Color{1, 2, 3}));
}

TEST_F(StoredVolumes, StayWhereTheyWereMoved) {
  const Bounds old = opened().bounds();
  editInVtk([](vtkImageData& image) {
    image.SetOrigin(Vector(Vector(image.GetOrigin()) + Vector(5, 0, 0)).data());
  });
  for (const char* size : {"24", "12"}) {
    box.run({"volume", "a.vti", "-o", "a.raw", "--size", size});
    const auto json = nlohmann::json::parse(box.read("a.raw.json"));
    EXPECT_NEAR(json["bounds"]["min"][0], old.min.x() + 5, 1e-9);
    EXPECT_FALSE(json.contains("scene"));
  }
  EXPECT_THAT(box.attempt({"slice", "a.vti", "-o", "a.png", "--seed", "2"}), Fails(2, "moved"));
  EXPECT_THAT(box.run({"check", "a.vti"}).out, HasSubstr("moved"));

  editInVtk([](vtkImageData& image) { image.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1); });
  EXPECT_THAT(box.attempt({"volume", "a.vti", "-o", "a.raw", "--size", "12"}), Fails(2, "turned"));
}

TEST_F(StoredVolumes, OfOneChannelPassTheCheckButAreNotTakenForColours) {
  box.run({"volume", "scene.yaml", "-o", "a.vti", "--size", "24", "--ink-index"});
  EXPECT_THAT(box.run({"check", "a.vti"}).out, AllOf(HasSubstr("'ink'"), HasSubstr("valid")));
  EXPECT_THAT(box.attempt({"volume", "a.vti", "-o", "a.raw"}), Fails(2, "has no colours"));
  std::string damaged = box.read("a.vti");
  damaged.replace(damaged.size() - 200, 100, 100, 'A');
  box.write("a.vti", damaged);
  EXPECT_THAT(box.attempt({"check", "a.vti"}), Fails(2, "damaged"));
}

TEST_F(StoredVolumes, HandTheirSamplesOnlyToVolumes) {
  box.run({"volume", "scene.yaml", "-o", "a.vti", "--size", "6", "--samples", "1"});
  const SolidTexture scene = SolidTexture::open(box / "scene.yaml");
  const SliceOptions tiled{.size = 40, .repeat = 2};
  EXPECT_TRUE(std::ranges::equal(slice(opened(), tiled).pixels(), slice(scene, tiled).pixels()));
  const RenderOptions hidden{.hide = {"gold"}, .size = 24};
  EXPECT_TRUE(
      std::ranges::equal(render(opened(), hidden).pixels(), render(scene, hidden).pixels()));
  EXPECT_TRUE(colorsOf(makeImage(opened(), {.size = 16})) ==
              colorsOf(makeImage(Marble(scene.scene(), kFast), {.size = 16})));
}

TEST_F(StoredVolumes, SayWhenTheirVoxelsOrArraysAreLeftBehind) {
  editInVtk(paintFirstVoxel);
  EXPECT_EQ(colorsOf(makeImage(opened())).at(0), (Color{1, 2, 3}));
  EXPECT_THAT(box.run({"volume", "a.vti", "-o", "b.vti", "--size", "8", "--fields"}).err,
              HasSubstr("sampled again"));
  EXPECT_THAT(box.run({"volume", "b.vti", "-o", "c.vti"}).err, HasSubstr("'stretch'"));
}

TEST_F(StoredVolumes, GiveWayToTheirSceneBeyondTheirBounds) {
  const SolidTexture scene = SolidTexture::open(box / "scene.yaml");
  const RenderOptions moved{.placement = {.move = {0.7, 0, 0}}, .size = 24};
  EXPECT_TRUE(std::ranges::equal(render(opened(), moved).pixels(), render(scene, moved).pixels()));
  const RenderOptions inside{.size = 24};
  EXPECT_FALSE(
      std::ranges::equal(render(opened(), inside).pixels(), render(scene, inside).pixels()));
}

TEST_F(StoredVolumes, AreRefusedIfTheyChangeBetweenOpeningAndReading) {
  const SolidTexture texture = opened();
  box.run({"volume", "scene.yaml", "-o", "a.vti", "--size", "24", "--palette", "ocean"});
  EXPECT_THAT(refusalOf([&] { slice(texture); }), HasSubstr("has changed"));
}

TEST_F(StoredVolumes, MayBeUsedByTheirOwnMonitor) {
  const SolidTexture texture = opened();
  int notes = 0;
  slice(texture, {.size = 4}, {.note = [&](const std::string& /*note*/) {
          notes += texture.sampler().scene().inks().empty() ? 0 : 1;
        }});
  EXPECT_EQ(notes, 1);
}

TEST_F(StoredVolumes, DoNotReplaceThePaletteThatRecoloursThem) {
  box.run({"slice", "scene.yaml", "-o", "p.png", "--size", "2", "--samples", "1"});
  for (const char* input : {"a.vti", "scene.yaml"}) {
    EXPECT_THAT(box.attempt({"slice", input, "-o", "p.png", "--palette", "p.png"}),
                Fails(2, "one of the inputs"));
  }
}

class StoredVolume : public testing::TestWithParam<std::string> {};

TEST_P(StoredVolume, OpensAndIsMadeAgainFromItsRecipe) {
  const Sandbox box;
  const fs::path stored = projectFile("data/compatibility/" + GetParam() + ".vti");
  box.run({"volume", stored, "-o", "copied.raw"});
  box.run({"volume", stored, "-o", "remade.raw", "--precise"});
  const std::vector<Color> expected = colorsOf(readImage(stored));
  const std::vector<Color> remade = colorsIn(box.read("remade.raw"));
  EXPECT_TRUE(colorsIn(box.read("copied.raw")) == expected);
  ASSERT_EQ(remade.size(), 12U * 10 * 8);
  for (std::size_t n = 0; n < remade.size(); ++n) EXPECT_LE(difference(remade[n], expected[n]), 1);
}

INSTANTIATE_TEST_SUITE_P(, StoredVolume, testing::ValuesIn(stemsIn("data/compatibility", ".vti")),
                         nameAfter);

}  // namespace
}  // namespace marble3d::test
