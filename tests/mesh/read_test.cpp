#include "core/base/random.h"
#include "studio/model/formats/read_model.h"
#include "studio/model/formats/zip_archive.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

std::string replaced(std::string_view text, std::string_view old, std::string_view with) {
  const std::size_t at = text.find(old);
  return fmt::format("{}{}{}", text.substr(0, at), with, text.substr(at + old.size()));
}

class ReadModel : public testing::Test {
 protected:
  [[nodiscard]] Model read(const std::string& name, std::string_view bytes,
                           const Placement& placement = {}) const {
    box.write(name, bytes);
    return readModel(box / name, placement);
  }

  [[nodiscard]] std::string refusalFor(const std::string& name, std::string_view bytes) const {
    return refusalOf([&] { std::ignore = read(name, bytes); });
  }

  static Mesh caseNamed(const std::string& name, const Placement& placement = {}) {
    return flattened(readModel(projectFile("tests/models/cases/" + name), placement));
  }

  static void expectBox(const Box& found, const Vector& min, const Vector& max) {
    EXPECT_LT((found.min() - min).norm() + (found.max() - max).norm(), 1e-6)
        << found.min() << "\nto\n"
        << found.max();
  }

  /// Negative if it is inside out.
  static double volumeOf(const Mesh& mesh) {
    double volume = 0;
    for (const Triangle& triangle : mesh.triangles)
      volume += mesh.areaOf(triangle).dot(mesh.positions[triangle[0]] - mesh.positions[0]) / 3;
    return volume;
  }

  Sandbox box;
};

TEST_F(ReadModel, GivesTheCasesTheirTrueSizes) {
  for (const char* cube : {"bom.obj", "wedge-uvs.ply", "quantized.glb", "meshopt.glb"}) {
    const Mesh mesh = caseNamed(cube);
    expectBox(mesh.box(), Vector::Constant(-0.5), Vector::Constant(0.5));
    EXPECT_NEAR(volumeOf(mesh), 1, 1e-6) << cube;
    EXPECT_EQ(mesh.uvs.size(), 24U) << cube;
  }
  EXPECT_TRUE(caseNamed("skinned.gltf").box().sizes().isApprox(Vector(0.5, 1.8, 0.3), 1e-6));
  EXPECT_TRUE(caseNamed("far-from-origin.obj").box().sizes().isApprox(Vector::Constant(0.3), 1e-6));
  EXPECT_TRUE(
      caseNamed("loose-edge.obj").box().isApprox(caseNamed("encoded-name.gltf").box(), 1e-6));
  const Mesh strips = caseNamed("tristrips.ply");
  EXPECT_EQ(strips.triangles.size(), 6U);
  EXPECT_NEAR(strips.area(), 3, 1e-9);
  EXPECT_GT(volumeOf(caseNamed("first-byte-0a.ply")), 0);
  const Vector column =
      caseNamed("column-mm-z-up.stl", {.up = UpAxis::z, .units = LengthUnit::millimeters})
          .box()
          .sizes();
  EXPECT_NEAR(column.y(), 0.08, 1e-9);
}

TEST_F(ReadModel, TurnsEachAxisUpWithoutMirroringAndScalesEachUnit) {
  const std::string corner =
      "v 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
  for (const auto& [up, height] : {std::pair(UpAxis::x, 1), {UpAxis::y, 2}, {UpAxis::z, 3}}) {
    const Mesh mesh = flattened(read("a.obj", corner, {.up = up}));
    EXPECT_EQ(mesh.box().max().y(), height);
    EXPECT_NEAR(volumeOf(mesh), 1, 1e-12);
  }
  for (const auto& [unit, meters] : {std::pair(LengthUnit::millimeters, 0.001),
                                     {LengthUnit::centimeters, 0.01},
                                     {LengthUnit::meters, 1},
                                     {LengthUnit::inches, 0.0254}})
    EXPECT_EQ(read("a.obj", corner, {.units = unit}).box().max().x(), meters);
}

TEST_F(ReadModel, CutsConcavePolygonsWithinTheirOutline) {
  const std::vector<std::string> comb{"0 0", "5 0", "5 3", "4 3", "4 1", "3 1",
                                      "3 3", "2 3", "2 1", "1 1", "1 3", "0 3"};
  for (std::size_t first = 0; first < comb.size(); ++first) {
    std::string obj;
    for (std::size_t n = 0; n < comb.size(); ++n)
      obj += fmt::format("v 7 {}\n", comb[(first + n) % comb.size()]);
    const Mesh mesh = flattened(read("a.obj", obj + "f 1 2 3 4 5 6 7 8 9 10 11 12"));
    EXPECT_EQ(mesh.triangles.size(), 10U);
    EXPECT_NEAR(mesh.area(), 11, 1e-12) << first;
  }
}

TEST_F(ReadModel, SmoothsNormalsExceptAtCreases) {
  box.write("ball.obj", ballObj(12));
  const Mesh ball = flattened(readModel(box / "ball.obj", {}));
  for (std::size_t n = 0; n < ball.positions.size(); ++n)
    EXPECT_GT(std::abs(ball.normals[n].dot(ball.positions[n])), 0.98);
  const Mesh cube = caseNamed("cube-20mm.stl");
  EXPECT_EQ(cube.positions.size(), 24U);
  for (const Vector& normal : cube.normals) EXPECT_NEAR(normal.cwiseAbs().maxCoeff(), 1, 1e-12);
}

TEST_F(ReadModel, TakesObjAsExportersWriteIt) {
  box.write("my stone.mtl", "newmtl old bronze\nKd 1 0.2158605 0\nmap_Kd -s 2 2 rust.png\n");
  const Model model =
      read("a.obj",
           "# \x81\x8d is no text\r\nmtllib my stone.mtl\r\no left arm\r\nusemtl old bronze\r\nf 1 "
           "2 3 # ahead\r\n"
           "v 0 0 0 1 0 0\r\nv +2 0 0\r\nv 0 1e0 0\r\nvt 0.5\r\nvn -1.#IND 0 0\r\nusemtl stone\r\n"
           "f -3/1/1 -2/1/1 -1/1/1\r\nf 1//1 2//1 3//1\r\nl 1 2\r\n");
  ASSERT_EQ(model.parts.size(), 3U);
  for (const Part& part : model.parts) {
    EXPECT_EQ(part.name, "left arm");
    EXPECT_EQ(part.mesh.area(), 1);
    EXPECT_EQ(part.mesh.normals[0], Vector::UnitZ());
  }
  EXPECT_THAT(model.parts[1].mesh.uvs, Each(Uv(0.5, 1)));
  EXPECT_TRUE(model.parts[2].mesh.uvs.empty());
  EXPECT_EQ(model.materials[0].name, "old bronze");
  EXPECT_EQ(model.materials[0].color, (Color{255, 128, 0}));
  EXPECT_TRUE(model.materials[0].hasMaps);
  EXPECT_THAT(model.rest, ElementsAre("vertex colours", "lines and points"));
  EXPECT_EQ(read("a.obj", "v 0 0 0\nv 1 \\\n0 0\nv 0 1 0\nf 1 2 \\\n 3").parts[0].mesh.area(), 0.5);
}

TEST_F(ReadModel, RefusesAFaultyObjByItsLine) {
  const std::string three = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
  EXPECT_THAT(refusalFor("a.obj", three + "f 1 2 4"),
              HasSubstr("a.obj:4: the corner '4' is not among the 3"));
  EXPECT_THAT(refusalFor("a.obj", three + "f 0 1 2"), HasSubstr("a.obj:4:"));
  EXPECT_THAT(refusalFor("a.obj", three + "f 1 2 3x"), HasSubstr("'3x' is not a corner"));
  EXPECT_THAT(refusalFor("a.obj", "\nv 0,5 0 0\n"), HasSubstr("a.obj:2: '0,5' is not a number"));
  EXPECT_THAT(refusalFor("a.obj", "v 1 2\n3"), HasSubstr("a.obj:1: a number is missing"));
  EXPECT_THAT(refusalFor("a.obj", three + "v nan 0 0\nf 1 2 4"), HasSubstr("not a finite number"));
  EXPECT_THAT(refusalFor("a.obj", three + "surf 0 1 0 1 1 2 3"), HasSubstr("free-form"));
  EXPECT_THAT(refusalFor("a.obj", three), HasSubstr("has no faces"));
  EXPECT_THAT(refusalFor("a.obj", three + "f 1 1 2"), HasSubstr("no area"));
  expectBox(read("a.obj", three + "v 99 0 0\nf 1 2 3\nf 1 2 4").box(), {0, 0, 0}, {1, 1, 0});
}

TEST_F(ReadModel, HoldsAPlyToItsHeadersCounts) {
  const std::string header =
      "ply\r\nformat ascii 1.0\r\ncomment x\r\nelement vertex 3\r\nproperty uchar red\r\nproperty "
      "short x\r\n"
      "property short y\r\nproperty short z\r\nelement face 1\r\nproperty list uchar uchar "
      "vertex_index\r\nend_header\r\n";
  const std::string text = header + "13 0 0 0\n1 -258 0 0\n2 0 3 0\n3 0 1 2\n";
  const std::string big = replaced(header, "ascii", "binary_big_endian") +
                          std::string("\r\0\0\0\0\0\0\1\xFE\xFE\0\0\0\0\2\0\0\0\3\0\0\3\0\1\2", 25);
  for (const std::string& ply : {text, big}) {
    expectBox(read("a.ply", ply).box(), {-258, 0, 0}, {0, 3, 0});
    EXPECT_THAT(refusalFor("a.ply", replaced(ply, "face 1", "face 2")),
                HasSubstr("after 1 of the 2 of 'face'"));
    EXPECT_THAT(refusalFor("a.ply", replaced(ply, "face 1", "face 0")),
                HasSubstr("more data than its header counts"));
  }
  EXPECT_THAT(refusalFor("a.ply", replaced(text, "3 0 1 2", "3 0 1 3")),
              HasSubstr("vertex 3, of only 3"));
  EXPECT_THAT(refusalFor("a.ply", replaced(text, "short x", "real x")),
              HasSubstr("a.ply:6: 'real' is not a type"));
}

TEST_F(ReadModel, HoldsAnStlToItsCountWhateverItStartsWith) {
  const std::string cube = readFile(projectFile("tests/models/cases/cube-20mm.stl"));
  const std::string likeText = fmt::format("solid {}", cube.substr(6));
  EXPECT_EQ(read("a.stl", likeText).parts[0].mesh.triangles.size(), 12U);
  EXPECT_EQ(read("a.stl", cube + std::string(340, '\0')).parts[0].mesh.triangles.size(), 12U);
  for (const std::string& stl : {cube, likeText}) {
    EXPECT_THAT(refusalFor("a.stl", stl.substr(0, 600)),
                HasSubstr("counts 12 triangles, and it has room for 10"));
    EXPECT_THAT(refusalFor("a.stl", stl + stl.substr(84)), HasSubstr("room for 24"));
  }
  const std::string facet =
      "FACET NORMAL 0 0 0 OUTER LOOP\nVERTEX 0 0 0\nVERTEX 2 0 0\nVERTEX 0 2 0\nENDLOOP ENDFACET\n";
  EXPECT_EQ(
      read("a.stl", fmt::format("solid vertex\n{0}endsolid vertex\nsolid b\n{0}endsolid", facet))
          .parts.size(),
      2U);
  EXPECT_THAT(refusalFor("a.stl", fmt::format("solid a\n{}{}", facet, facet.substr(0, 56))),
              HasSubstr("cut short"));
}

TEST_F(ReadModel, Follows3mfComponentsIntoOtherFiles) {
  const auto archive = [&](const std::string& root, std::string_view volumes = "<config/>") {
    const std::string_view relations =
        R"(<Relationships><Relationship Target="/3D/a.model" Type="x/3dmodel"/></Relationships>)";
    const std::string_view piece =
        R"(<model><resources><basematerials id="2"><base name="a"/><base name="jade" displaycolor="#00A060FF"/></basematerials>
      <object id="1" pid="2" pindex="1"><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="2" z="0"/>
      <vertex x="0" y="0" z="3"/></vertices><triangles><triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/>
      <triangle v1="0" v2="3" v3="2"/><triangle v1="1" v2="2" v3="3"/></triangles></mesh></object></resources></model>)";
    OutputFiles files;
    writeZip(files.create(box / "z"), {{"_rels/.rels", bytesOf(relations)},
                                       {"3D/a.model", bytesOf(root)},
                                       {"3D/b.model", bytesOf(piece)},
                                       {"Metadata/Slic3r_PE_model.config", bytesOf(volumes)}});
    files.commit();
    return box.read("z");
  };
  const std::string root =
      R"(<model unit="centimeter" xmlns:p="x/production/1" requiredextensions="p"><resources><object id="1" name="pawn">
    <components><component p:path="/3D/b.model" objectid="1" transform="-1 0 0 0 1 0 0 0 1 0 0 0"/></components></object></resources>
    <build><item objectid="1" transform="0 1 0 -1 0 0 0 0 1 10 0 0"/></build></model>)";
  const Model model = read("a.3mf", archive(root));
  expectBox(model.box(), {0.08, 0, 0}, {0.1, 0.03, 0.01});
  EXPECT_NEAR(volumeOf(model.parts[0].mesh), 1e-6, 1e-12);
  EXPECT_EQ(model.parts[0].name, "pawn");
  const Model blocked =
      read("a.3mf", archive(root, R"(<config><object id="1"><volume firstid="1" lastid="3">
    <metadata key="volume_type" value="SupportBlocker"/></volume></object></config>)"));
  EXPECT_EQ(blocked.parts[0].mesh.triangles.size(), 1U);
  EXPECT_THAT(blocked.rest, ElementsAre(HasSubstr("modifiers")));
  EXPECT_EQ(model.materials[model.parts[0].material].color, (Color{0, 0xa0, 0x60}));
  EXPECT_THAT(refusalFor("a.3mf", archive(replaced(root, "b.model", "a.model"))),
              HasSubstr("in a circle"));
  EXPECT_THAT(refusalFor("a.3mf", archive(replaced(root, "production", "beamlattice"))),
              HasSubstr("needs the extension"));
  EXPECT_THAT(refusalFor("a.3mf", archive(root).substr(0, 300)), HasSubstr("damaged"));
}

TEST_F(ReadModel, GivesColladaItsAxesAndUnitAndChecksItsCounts) {
  const std::string dae =
      R"(<?xml version="1.0"?><COLLADA version="1.4.1"><asset><unit meter="0.5"/><up_axis>Z_UP</up_axis></asset>
    <library_geometries><geometry id="g"><mesh><source id="p"><float_array id="f" count="12"> 0 0 0 2 0 0 2 0 4 0 0 4 </float_array>
    <technique_common><accessor source="#f" count="4" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
    <param name="Z" type="float"/></accessor></technique_common></source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
    <polylist count="1"><input semantic="VERTEX" source="#v" offset="0"/><vcount>4</vcount><p>0 1 2 3</p></polylist></mesh></geometry>
    </library_geometries><library_visual_scenes><visual_scene id="s"><node id="n"><translate>0 6 0</translate>
    <instance_geometry url="#g"/></node></visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>)";
  expectBox(read("a.dae", dae).box(), {0, 0, -3}, {1, 2, -3});
  expectBox(read("a.dae", dae, {.up = UpAxis::y, .units = LengthUnit::meters}).box(), {0, 6, 0},
            {2, 6, 4});
  EXPECT_THAT(refusalFor("a.dae", replaced(dae, "<vcount>4<", "<vcount>4 3<")),
              HasSubstr("has 3 triangles, but Assimp read only 2"));
  EXPECT_THAT(refusalFor("a.dae", replaced(dae, "\"#g", "\"other.dae#g")),
              HasSubstr("in another file"));
}

TEST_F(ReadModel, GivesFbxItsAxesAndUnitAndChecksItsCounts) {
  const std::string fbx = R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
 FBXVersion: 7400
}
GlobalSettings: {
 Properties70: {
  P: "UpAxis", "int", "Integer", "",2
  P: "FrontAxis", "int", "Integer", "",1
  P: "FrontAxisSign", "int", "Integer", "",-1
  P: "UnitScaleFactor", "double", "Number", "",50
 }
}
Objects: {
 Geometry: 1, "Geometry::g", "Mesh" {
  Vertices: *12 {
   a: 0,6,0,2,6,0,2,6,4,0,6,4
  }
  PolygonVertexIndex: *4 {
   a: 0,1,2,-4
  }
 }
 Model: 2, "Model::door", "Mesh" {
  Version: 232
 }
}
Connections: {
 C: "OO",2,0
 C: "OO",1,2
}
)";
  const Model model = read("a.fbx", fbx);
  expectBox(model.box(), {0, 0, -3}, {1, 2, -3});
  EXPECT_EQ(model.parts[0].name, "door");
  expectBox(read("a.fbx", fbx, {.up = UpAxis::y, .units = LengthUnit::meters}).box(), {0, 6, 0},
            {2, 6, 4});
  EXPECT_THAT(refusalFor("a.fbx", replaced(fbx, "*4 {", "*7 {")),
              HasSubstr("should be 7 numbers, but 4 can be read"));
  EXPECT_THAT(refusalFor("a.fbx", replaced(fbx, "2,-4", "2,-5")), HasSubstr("vertex 4, of only 4"));
  EXPECT_THAT(refusalFor("a.fbx", replaced(fbx, ": 7400", ": 6100")), HasSubstr("before 2011"));
  EXPECT_THAT(refusalFor("a.fbx", fbx.substr(0, fbx.size() - 3)), HasSubstr("cut short"));
}

TEST_F(ReadModel, RefusesEveryDamagedCaseOrReadsItWithoutHarm) {
  Random random(2);
  int refused = 0;
  for (const char* name : {"meshopt.glb", "quantized.glb", "skinned.gltf", "tristrips.ply",
                           "wedge-uvs.ply", "control.obj", "cube-20mm.stl"}) {
    const std::string whole = readFile(projectFile(fmt::format("tests/models/cases/{}", name)));
    for (int round = 0; round < 150; ++round) {
      std::string bytes = whole;
      const auto at =
          static_cast<std::size_t>(random.between(0, static_cast<double>(bytes.size())));
      bytes[at] = "0123456789-\xFF"[static_cast<std::size_t>(random.between(0, 12))];
      if (round % 10 == 0) bytes.resize(at);
      const std::string message = refusalFor(name, bytes);
      refused += message.find(name) != std::string::npos ? 1 : 0;
      EXPECT_THAT(message, testing::AnyOf(HasSubstr(name), HasSubstr("accepted")));
    }
  }
  EXPECT_GT(refused, 200);
}

}  // namespace
}  // namespace marble3d::test
