#include <vtkFeatureEdges.h>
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
    return quarterOf("t.png");
  }

  [[nodiscard]] vtkSmartPointer<vtkPolyData> plyNamed(const std::string& name) const {
    const vtkNew<vtkPLYReader> reader;
    reader->SetFileName((box / name).c_str());
    reader->Update();
    return reader->GetOutput();
  }

  [[nodiscard]] std::vector<Color> quarterOf(const std::string& name) const {
    const std::vector<Color> all = colorsOf(readImage(box / name));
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

TEST_F(Bake, TheTranslucencyMapHasEachInksShareOfTheGreatest) {
  box.write("halves.yaml", R"(
inks: {milk: {color: white, translucency: 0.01}, wax: {color: white, translucency: 0.04}}
background: milk
steps: [{spot: {center: [1, 0, 0], radius: 0.6, ink: wax}}])");
  box.write("card.obj", card("vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"));
  const Outcome outcome =
      box.run({"bake", "halves.yaml", "card.obj", "-o", "t.png", "--size", "32", "--translucency"});
  const auto map = readImage(box / "t.translucency.png");
  EXPECT_EQ(map->GetScalarComponentAsDouble(4, 16, 0, 0), 64);
  EXPECT_EQ(map->GetScalarComponentAsDouble(29, 16, 0, 0), 255);
  // The card is 6 wide, and the bounds are 2.
  EXPECT_THAT(outcome.err, HasSubstr("mean free path of 0.12 "));
}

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
  EXPECT_THAT(attempt(card() + "v 0 0 0\nf 1/1 2/2 5/3\n"),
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
  const auto read = plyNamed("m.ply");
  vtkPolyData& mesh = *read;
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
  EXPECT_EQ(Vector(plyNamed("a.ply")->GetPointData()->GetNormals()->GetTuple3(0)), Vector::UnitZ());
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
  EXPECT_EQ(jsonOfGlb("moved.glb")["nodes"], model["nodes"]);
  box.run({"bake", "scene.yaml", "moved.gltf", "-o", "moved.ply", "--edge", "9"});
  const auto mesh = plyNamed("moved.ply");
  EXPECT_THAT(std::vector(mesh->GetBounds(), mesh->GetBounds() + 6),
              ElementsAre(-14, -6, 8, 12, -2, 2));
}

TEST_F(Bake, WritesAnImageForEachMaterialOrTileThatNeedsOne) {
  const std::string second =
      "v 10 0 8\nv 16 0 8\nv 16 4 8\nv 10 4 8\nvt {0} 0\nvt {0}.5 0\nvt {0}.5 0.5\nvt {0} "
      "0.5\nusemtl {1}\nf 5/5 6/6 7/7 8/8\n";
  const auto bakeWith = [&](int tile, const char* material, const std::string& folder) {
    box.write("m.obj", card() + fmt::format(fmt::runtime(second), tile, material));
    fs::create_directory(box / folder);
    return box.attempt({"bake", "scene.yaml", "m.obj", "-o", folder + "/t.png", "--size", "120x80",
                        "--samples", "1"});
  };
  EXPECT_THAT(bakeWith(0, "../A", "materials"),
              Fails(0, "materials/t.___A.png, materials/t.a.png"));
  EXPECT_THAT(bakeWith(2, "a", "tiles"), Fails(0, "tiles/t.1001.png, tiles/t.1003.png"));
  EXPECT_FALSE(fs::exists(box / "tiles/t.png"));
  for (const auto& [name, depth] : {std::pair("materials/t.a.png", "1"),
                                    {"materials/t.___A.png", "1.5"},
                                    {"tiles/t.1001.png", "1"},
                                    {"tiles/t.1003.png", "1.5"}}) {
    EXPECT_TRUE(quarterOf(name) == sliced({"--samples", "1", "--at", depth})) << name;
  }
  EXPECT_THAT(bakeWith(0, "a", "neither"), Fails(2, "overlap"));

  std::ignore = bakeWith(0, "b", "one");
  box.run({"bake", "scene.yaml", "m.obj", "-o", "b.png", "--size", "120x80", "--samples", "1",
           "--material", "b"});
  EXPECT_TRUE(colorsOf(readImage(box / "b.png")) == colorsOf(readImage(box / "one/t.b.png")));
  EXPECT_THAT(box.attempt({"bake", "scene.yaml", "m.obj", "-o", "b.png", "--material", "gilt"}),
              Fails(2, "use a or b"));
}

TEST_F(Bake, TakesTheUvSetThatItIsToldOrRefuses) {
  const std::string two = projectFile("tests/models/cases/second-uv-set.gltf");
  EXPECT_THAT(box.attempt({"bake", "scene.yaml", two, "-o", "a.png", "--size", "64"}),
              Fails(2, "--uv-set"));
  box.run({"bake", "scene.yaml", two, "-o", "a.png", "--size", "64", "--uv-set", "1"});
  box.run({"bake", "scene.yaml", two, "-o", "a.glb", "--size", "64", "--uv-set", "1"});
  EXPECT_EQ(
      jsonOfGlb("a.glb")["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"]["texCoord"],
      1);
  EXPECT_THAT(box.read("a.glb"), HasSubstr(box.read("a.png")));
  EXPECT_THAT(box.attempt({"bake", "scene.yaml", two, "-o", "a.glb", "--uv-set", "0"}),
              Fails(2, "overlap"));
  EXPECT_THAT(box.attempt({"bake", "scene.yaml", two, "-o", "a.glb", "--uv-set", "2"}),
              Fails(2, "no UVs"));
}

TEST_F(Bake, UnwrapsOnlyUvsThatCannotHoldTheMarbleAndSaysWhy) {
  const auto notesFor = [&](const std::string& obj, const Words& more = {}) {
    box.write("m.obj", obj);
    Words words{"bake", "scene.yaml", "m.obj", "-o", "m.glb", "--size", "64"};
    words.insert(words.end(), more.begin(), more.end());
    return box.run(words).err;
  };
  EXPECT_EQ(notesFor(card()), "");
  EXPECT_THAT(notesFor(card(), {"--unwrap"}), HasSubstr("made new UVs"));
  for (const auto& [obj, why] :
       {std::pair(card() + "v 0 0 0\nf 1/1 2/2 5/3\n", "overlap"),
        {card() + "v 0 0 0\nf 1 2 5\n", "no UVs on faces of the material 'a'"},
        {card("vt 0 0\nvt 0.1 0\nvt 0.1 0.1\nvt 0 0.1\n"), "tiny"},
        {card("vt 0 0\nvt 1 0\nvt 1 0\nvt 0 0\n"), "collapsed"},
        {card("vt 0 0\nvt 3 0\nvt 3 3\nvt 0 3\n"), "repeats"}})
    EXPECT_THAT(notesFor(obj), AllOf(HasSubstr(why), HasSubstr("made new UVs")));
}

TEST_F(Bake, SuggestsAnOblongTextureThatALongModelFills) {
  box.write("rail.obj", "v 0 0 0\nv 64 0 0\nv 64 2 0\nv 0 2 0\nf 1 2 3 4\n");
  EXPECT_THAT(box.attempt({"bake", "scene.yaml", "rail.obj", "-o", "a.glb", "--size", "256"}),
              Fails(0, "--size of 1024x64"));
  EXPECT_THAT(box.attempt({"bake", "scene.yaml", "rail.obj", "-o", "a.glb", "--size", "1024x64"}),
              Fails(0, "on 49%"));
}

TEST_F(Bake, ForUnityHasMetalnessInRedAndSmoothnessInAlpha) {
  box.write("card.OBJ", card());
  const std::vector<Color> colors = bakedQuarter({"--samples", "1", "--engine", "unity"});
  const std::vector<Color> finishes = quarterOf("t.metallic-smoothness.png");
  for (std::size_t n = 0; n < colors.size(); ++n) {
    const bool isGold = colors[n] == Color{0xd9, 0xa9, 0x3f};
    ASSERT_EQ(finishes[n], (isGold ? Color{255, 255, 0, 153} : Color{0, 255, 0, 217}));
  }
  EXPECT_FALSE(fs::exists(box / "t.metallic-roughness.png"));
}

TEST_F(Bake, SplitsFacesOnlyAsFarAsTheirColoursNeedAndLeavesOneClosedShell) {
  const std::string cube = projectFile("tests/models/cases/cube-20mm.stl");
  box.write("plain.yaml", "background: teal");
  EXPECT_THAT(box.attempt({"bake", "plain.yaml", cube, "-o", "a.glb"}),
              AllOf(Fails(0, "on 12 triangles"), Fails(0, "With --size")));

  // A speck that no corner, middle or centroid of the cube's own triangles is near.
  box.write(
      "speck.yaml",
      "background: white\nsteps: [{spot: {center: [0.57, 0.21, 1], radius: 0.03, ink: red}}]");
  box.run({"bake", "speck.yaml", cube, "-o", "a.ply"});
  const auto mesh = plyNamed("a.ply");
  EXPECT_LT(mesh->GetNumberOfCells(), 3000);
  EXPECT_EQ(mesh->GetPointData()->GetScalars()->GetRange(1)[0], 0);
  const vtkNew<vtkFeatureEdges> faults;
  faults->SetInputData(mesh);
  faults->FeatureEdgesOff();
  faults->Update();
  EXPECT_EQ(faults->GetOutput()->GetNumberOfCells(), 0);
  EXPECT_EQ(mesh->GetNumberOfPoints() - mesh->GetNumberOfCells() / 2, 2)
      << "Euler's formula for one shell";
}

TEST_F(Bake, RefusesOptionsThatItCannotObey) {
  box.write("m.obj", card());
  const std::vector<std::pair<Words, std::string>> cases{
      {{"a.png", "--unwrap"}, "--unwrap"},
      {{"a.png", "--edge", "1"}, "--edge"},
      {{"a.ply", "--unwrap"}, "--unwrap"},
      {{"a.ply", "--engine", "unity"}, "--engine"},
      {{"a.glb", "--vertex-colors", "--unwrap"}, "--unwrap"},
      {{"a.glb", "--edge", "1"}, "add --vertex-colors"},
      {{"a.glb", "--unwrap", "--uv-set", "0"}, "--uv-set"},
      {{"a.glb", "--uv-set", "1"}, "one UV set"},
      {{"a.glb", "--uv-set", "-1"}, "from 0"},
      {{"a.3mf", "--uv-set", "0"}, "--uv-set"},
      {{"a.3mf"}, "no volume"},
      {{"a.glb", "--filaments", "4"}, "--filaments needs a .3mf"},
      {{"a.3mf", "--filaments", "17"}, "--filaments must be from 1"},
      {{"a.3mf", "--filaments", "4", "--size", "64"}, "--size is for a texture"},
      {{"a.glb", "--up", "w"}, "--up"},
      {{"a.glb", "--units", "ft"}, "--units"},
      {{"a.fbx"}, ".glb"}};
  for (auto [words, message] : cases) {
    words.insert(words.begin(), {"bake", "scene.yaml", "m.obj", "-o"});
    EXPECT_THAT(box.attempt(words), Fails(2, message));
  }
  EXPECT_THAT(box.attempt({"render", "scene.yaml", "-o", "a.png", "--up", "z"}),
              Fails(2, "mesh file"));
  EXPECT_THAT(box.names(), ElementsAre("m.obj", "scene.yaml"));
}

TEST_F(Bake, NeverReplacesAFileThatTheModelUses) {
  box.write("m.obj", card());
  box.write("missing.mtl", "newmtl a\n");
  EXPECT_THAT(box.attempt({"bake", "scene.yaml", "m.obj", "-o", "missing.obj", "--size", "16"}),
              Fails(2, "missing.mtl"));
  box.run({"bake", "scene.yaml", "m.obj", "-o", "a.gltf", "--size", "16"});
  fs::rename(box / "a.gltf", box / "b.gltf");
  EXPECT_THAT(box.attempt({"bake", "scene.yaml", "b.gltf", "-o", "a.gltf", "--size", "16"}),
              Fails(2, "a.bin"));
}

TEST_F(Bake, UpAndUnitsAlsoHoldForRenderAndDeform) {
  const std::string faces = "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
  box.write("z.obj",
            "v 100 -100 -300\nv 400 -100 -300\nv 100 -200 -300\nv 100 -100 -100\n" + faces);
  box.write("y.obj", "v 1 -3 1\nv 4 -3 1\nv 1 -3 2\nv 1 -1 1\n" + faces);
  box.run({"render", "scene.yaml", "-o", "z.png", "--size", "32", "--shape", "z.obj",
           "--keep-coordinates", "--up", "z", "--units", "cm"});
  box.run({"render", "scene.yaml", "-o", "y.png", "--size", "32", "--shape", "y.obj",
           "--keep-coordinates"});
  EXPECT_TRUE(box.read("z.png") == box.read("y.png"));
  box.run({"deform", "scene.yaml", "z.obj", "-o", "z.ply", "--triangles", "50", "--up", "z",
           "--units", "cm"});
  box.run({"deform", "scene.yaml", "y.obj", "-o", "y.ply", "--triangles", "50"});
  EXPECT_TRUE(box.read("z.ply") == box.read("y.ply"));
}

}  // namespace
}  // namespace marble3d::test
