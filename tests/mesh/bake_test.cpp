#include <vtkPLYReader.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <nlohmann/json.hpp>

#include "support/testing.h"

namespace marble3d::test {
namespace {

class Bake : public InSandbox {
 protected:
  /// A rectangle of the same shape as the scene's bounds, which is the lower left quarter of its
  /// texture.
  [[nodiscard]] static std::string card(
      const std::string& uvs = "vt 0 0\nvt 0.5 0\nvt 0.5 0.5\nvt 0 0.5\n") {
    return "mtllib missing.mtl\nv 10 0 7\nv 16 0 7\nv 16 4 7\nv 10 4 7\n" + uvs +
           "usemtl a\nf 1/1 2/2 3/3 4/4\n";
  }

  [[nodiscard]] std::vector<Color> bakedQuarter(Words more) const {
    more.insert(more.begin(),
                {"bake", "scene.yaml", "card.OBJ", "-o", "t.png", "--size", "120x80"});
    box.run(more);
    const std::vector<Color> all = colorsOf(readImage(box / "t.png"));
    std::vector<Color> quarter;
    for (int y = 40; y < 80; ++y)
      quarter.insert(quarter.end(), &all.at(y * 120), &all.at(y * 120 + 60));
    return quarter;
  }

  [[nodiscard]] std::vector<Color> sliced(Words more) const {
    more.insert(more.begin(), {"slice", "scene.yaml", "-o", "s.png", "--size", "60x40"});
    box.run(more);
    return colorsOf(readImage(box / "s.png"));
  }

  [[nodiscard]] nlohmann::json jsonOfGlb(const std::string& name) const {
    const std::string glb = box.read(name);
    return nlohmann::json::parse(glb.substr(20, glb.find(std::string("BIN\0", 4)) - 24));
  }
};

TEST_F(Bake, AFlatCardIsASliceThroughTheMiddle) {
  box.write("card.OBJ", card());
  EXPECT_TRUE(bakedQuarter({"--samples", "1"}) == sliced({"--samples", "1"}));
  const std::vector<Color> smooth = bakedQuarter({});
  const std::vector<Color> expected = sliced({});
  for (std::size_t n = 0; n < smooth.size(); ++n)
    EXPECT_LE(difference(smooth[n], expected[n]), 1) << n;
  EXPECT_TRUE(bakedQuarter({"--samples", "1", "--move", "0,0,0.3"}) ==
              sliced({"--samples", "1", "--at", "0.95"}));
  std::vector<Color> upsideDown = sliced({"--samples", "1"});
  std::ranges::reverse(upsideDown);
  EXPECT_TRUE(bakedQuarter({"--samples", "1", "--turn", "0", "0", "180"}) == upsideDown);
  EXPECT_THAT(bakedQuarter({"--keep-coordinates"}), Each(Color{0xf2, 0xec, 0xdf}));
  EXPECT_THAT(bakedQuarter({"--scale", "10000"}),
              Each(Marble(Scene::parse(kLopsided)).sample(Points{{2.5, -2, 1.25}})[0].color));
}

TEST_F(Bake, FillsTheGuttersAndMapsTheMetal) {
  box.write("card.OBJ", card());
  const std::vector<Color> colors = bakedQuarter({"--samples", "1"});
  for (const Color texel : colorsOf(readImage(box / "t.png")))
    ASSERT_GE(texel.red, 0x39) << "darker than any ink";
  const std::vector<Color> finishes = colorsOf(readImage(box / "t.metallic-roughness.png"));
  ASSERT_GT(std::ranges::count(colors, Color{0xd9, 0xa9, 0x3f}), 0);
  for (std::size_t n = 0; n < colors.size(); ++n) {
    const bool isGold = colors[n] == Color{0xd9, 0xa9, 0x3f};
    ASSERT_EQ(finishes[(40 + n / 60) * 120 + n % 60],
              (isGold ? Color{255, 102, 255} : Color{255, 38, 0}));
  }
}

TEST_F(Bake, BadUvsAreNeverSilent) {
  const auto attempt = [&](const std::string& obj) {
    box.write("m.obj", obj);
    return box.attempt({"bake", "scene.yaml", "m.obj", "-o", "m.png", "--size", "64"});
  };
  EXPECT_THAT(attempt(card() + "v 0 0 0\nusemtl b\nf 1/1 2/2 5/3\n"),
              AllOf(Fails(2, "overlap"), Fails(2, "--vertex-colors")));
  EXPECT_THAT(attempt(card("vt 0 0\nvt 3 0\nvt 3 3\nvt 0 3\n")), Fails(2, "outside the range"));
  EXPECT_THAT(attempt(card("vt 0 0\nvt 0 0\nvt 0 0\nvt 0 0\n")), Fails(2, "UVs"));
  EXPECT_THAT(attempt("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), Fails(2, "no UVs"));
  EXPECT_THAT(attempt("not a mesh, though it is long enough to be one"), Fails(2, "m.obj"));
  EXPECT_FALSE(fs::exists(box / "m.png"));
  EXPECT_THAT(attempt(card("vt -0.2 0\nvt 0.3 0\nvt 0.3 0.5\nvt -0.2 0.5\n")), Fails(0, "Repeat"));
}

TEST_F(Bake, WithoutUvsColoursVerticesOfAFinerMeshOfTheSameSize) {
  box.write("m.stl",
            "solid s\nfacet normal 0 0 1\nouter loop\nvertex 10 0 7\nvertex 16 0 7\nvertex 16 4 "
            "7\nendloop\nendfacet\nendsolid s\n");
  EXPECT_THAT(
      box.run({"bake", "scene.yaml", "m.stl", "-o", "m.ply", "--edge", "0.2", "--samples", "1"})
          .err,
      HasSubstr("vertex colours"));
  const vtkNew<vtkPLYReader> reader;
  reader->SetFileName((box / "m.ply").c_str());
  reader->Update();
  vtkPolyData& mesh = *reader->GetOutput();
  EXPECT_THAT(std::vector(mesh.GetBounds(), mesh.GetBounds() + 6), ElementsAre(10, 16, 0, 4, 7, 7));
  for (vtkIdType cell = 0; cell < mesh.GetNumberOfCells(); ++cell) {
    vtkPoints& corners = *mesh.GetCell(cell)->GetPoints();
    for (int n = 0; n < 3; ++n) {
      const Vector start(corners.GetPoint(n));
      ASSERT_LE((Vector(corners.GetPoint((n + 1) % 3)) - start).norm(), 0.2);
    }
  }
  Points inScene;
  for (vtkIdType n = 0; n < mesh.GetNumberOfPoints(); ++n)
    inScene.emplace_back((Vector(mesh.GetPoint(n)) - Vector(13, 2, 7)) / 2 + Vector(2.5, -2, 1.25));
  const auto* colors =
      static_cast<const Color*>(mesh.GetPointData()->GetScalars()->GetVoidPointer(0));
  for (const Sample& sample : Marble(Scene::parse(kLopsided)).sample(inScene))
    ASSERT_EQ(*colors++, sample.color);
  EXPECT_THAT(box.attempt({"bake", "scene.yaml", "m.stl", "-o", "m.ply", "--edge", "1e-5"}),
              Fails(2, "limit"));
}

TEST_F(Bake, AModelHoldsItsNormalsColoursAndMaterial) {
  const auto viewOf = [&](const nlohmann::json& model, const nlohmann::json& user) {
    const nlohmann::json& view = model["bufferViews"][user["bufferView"].get<std::size_t>()];
    const std::string glb = box.read("a.glb");
    return glb.substr(glb.find(std::string("BIN\0", 4)) + 4 + view["byteOffset"].get<std::size_t>(),
                      view["byteLength"].get<std::size_t>());
  };
  box.write("card.obj", card());
  box.run({"bake", "scene.yaml", "card.obj", "-o", "a.png", "--size", "16"});
  box.run({"bake", "scene.yaml", "card.obj", "-o", "a.glb", "--size", "16"});
  nlohmann::json model = jsonOfGlb("a.glb");
  EXPECT_TRUE(viewOf(model, model["images"][0]) == box.read("a.png"));
  EXPECT_EQ(model["accessors"][1]["min"].dump(), "[0.0,0.0,1.0]");
  EXPECT_EQ(model["materials"][0]["alphaMode"], "BLEND");

  // Half of full light, which is 128 of 255 only in linear numbers.
  box.write("plain.yaml",
            "inks: {a: {color: '#ffbc00', roughness: 0.25, metallic: 1}}\nbackground: a");
  box.run({"bake", "plain.yaml", "card.obj", "-o", "a.glb", "--vertex-colors", "--edge", "9"});
  model = jsonOfGlb("a.glb");
  const std::size_t colors = model["meshes"][0]["primitives"][0]["attributes"]["COLOR_0"];
  const std::string first = viewOf(model, model["accessors"][colors]);
  EXPECT_EQ((std::string{first[1], first[3], first[5]}), std::string("\xFF\x80\0", 3));
  EXPECT_EQ(model["materials"][0]["pbrMetallicRoughness"].dump(),
            R"({"metallicFactor":1.0,"roughnessFactor":0.25})");

  box.run({"bake", "plain.yaml", "card.obj", "-o", "a.ply", "--edge", "9"});
  const vtkNew<vtkPLYReader> reader;
  reader->SetFileName((box / "a.ply").c_str());
  reader->Update();
  EXPECT_EQ(Vector(reader->GetOutput()->GetPointData()->GetNormals()->GetTuple3(0)),
            Vector::UnitZ());
}

TEST_F(Bake, ReadsItsOwnModelsAndPlacesTheirNodes) {
  box.write("ball.obj", ballObj(8, {5, 0, 0}, 2));
  box.run({"bake", "scene.yaml", "ball.obj", "-o", "ball.glb", "--size", "64"});
  box.run({"bake", "scene.yaml", "ball.obj", "-o", "ball.png", "--size", "64", "--samples", "1"});
  box.run({"bake", "scene.yaml", "ball.glb", "-o", "again.png", "--size", "64", "--samples", "1"});
  const std::vector<Color> first = colorsOf(readImage(box / "ball.png"));
  const std::vector<Color> second = colorsOf(readImage(box / "again.png"));
  int changed = 0;
  for (std::size_t n = 0; n < first.size(); ++n)
    changed += difference(first[n], second.at(n)) > 20 ? 1 : 0;
  EXPECT_LE(changed, 20);

  nlohmann::json model = jsonOfGlb("ball.glb");
  const std::string glb = box.read("ball.glb");
  box.write("ball.bin", glb.substr(glb.find(std::string("BIN\0", 4)) + 4));
  model["buffers"][0]["uri"] = "ball.bin";
  model["nodes"] = nlohmann::json::parse(
      R"([{"translation": [0, 10, 0], "children": [1]}, {"mesh": 0, "scale": [-2, 1, 1]}])");
  box.write("moved.gltf", model.dump());
  box.run({"bake", "scene.yaml", "moved.gltf", "-o", "moved.glb", "--size", "64"});
  EXPECT_EQ(jsonOfGlb("moved.glb")["accessors"][0]["min"].dump(), "[-14.0,8.0,-2.0]");
}

}  // namespace
}  // namespace marble3d::test
