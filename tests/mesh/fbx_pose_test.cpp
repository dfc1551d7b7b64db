// Poses that can be worked out by hand, and random rigs as ufbx poses them.
#include "studio/model/formats/read_model.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

/// The corners (0, 0, 0), (1, 0, 0) and (0, 1, 0), on a node with id 2. The units are metres.
class FbxTriangle : public testing::Test {
 protected:
  static std::string node(int id, const std::map<std::string, std::string>& properties) {
    std::string text =
        fmt::format("Model: {}, \"Model::same\", \"Null\" {{ Properties70: {{\n", id);
    for (const auto& [name, value] : properties)
      text += fmt::format("P: \"{}\", \"\", \"\", \"\",{}\n", name, value);
    return text + "}}\n";
  }

  /// With weights for the three corners. It was bound where the mesh's origin was so far along the
  /// bone's x.
  static std::string cluster(int id, const std::string& weights, double offset) {
    return fmt::format(
        "Deformer: {}, \"SubDeformer::\", \"Cluster\" {{ Indexes: *3 {{ a: 0,1,2 }}\n"
        "Weights: *3 {{ a: {} }}\nTransform: *16 {{ a: 1,0,0,0,0,1,0,0,0,0,1,0,{},0,0,1 }} }}\n",
        id, weights, offset);
  }

  /// Each link is a child and its parent.
  [[nodiscard]] Model read(const std::string& objects,
                           const std::vector<std::pair<int, int>>& links) const {
    std::string text =
        "GlobalSettings: { Properties70: { P: \"UnitScaleFactor\", \"\", \"\", \"\",100 } }\n"
        "Objects: {\nGeometry: 1, \"Geometry::\", \"Mesh\" { Vertices: *9 { a: 0,0,0,1,0,0,0,1,0 "
        "}\n"
        "PolygonVertexIndex: *3 { a: 0,1,-3 } }\n" +
        objects + "}\nConnections: {\nC: \"OO\",1,2\n";
    for (const auto& [child, parent] : links)
      text += fmt::format("C: \"OO\",{},{}\n", child, parent);
    box.write("a.fbx", text + "}\n");
    return readModel(box / "a.fbx", {});
  }

  static void expectCorners(const Model& model, const Points& corners) {
    EXPECT_LT(distanceWithin(model.parts.at(0).mesh.positions, corners, 1), 1e-9)
        << testing::PrintToString(model.parts.at(0).mesh.positions);
  }

  Sandbox box;
};

TEST_F(FbxTriangle, FollowsItsBonesFromTheirBindPoseWhereverItsNodeIs) {
  const auto posed = [&](const std::string& skinning) {
    return read(node(2, {{"Lcl Translation", "0,0,7"}}) + node(3, {{"Lcl Translation", "5,0,0"}}) +
                    node(4, {{"Lcl Translation", "1,0,0"}, {"Lcl Rotation", "0,0,90"}}) +
                    R"(Deformer: 5, "Deformer::", "Skin" { SkinningType: ")" + skinning + "\" }\n" +
                    cluster(6, "1,1,0", 2) + cluster(7, "0,1,0", 1),
                {{2, 0}, {3, 0}, {4, 3}, {5, 1}, {6, 5}, {7, 5}, {3, 6}, {4, 7}});
  };
  // The second corner is halfway between (8, 0, 0) and (6, 2, 0). The third has no weights.
  expectCorners(posed("Linear"), {{7, 0, 0}, {7, 1, 0}, {0, 1, 7}});
  EXPECT_THAT(posed("Linear").doubts, testing::IsEmpty());
  std::ignore = posed("DualQuaternion");
  for (const Words& words : {Words{"bake", "agate", "a.fbx", "-o", "a.glb", "--size", "8"},
                             {"render", "agate", "--shape", "a.fbx", "-o", "a.png", "--size", "8"}})
    EXPECT_THAT(box.run(words).err, HasSubstr("is posed by linear blending"));
}

TEST_F(FbxTriangle, SaysSoIfABoneIsMissing) {
  const Model model =
      read(node(2, {}) + "Deformer: 5, \"Deformer::\", \"Skin\" {}\n" + cluster(6, "1,1,1", 2),
           {{2, 0}, {5, 1}, {6, 5}});
  expectCorners(model, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}});
  EXPECT_THAT(model.doubts, ElementsAre(HasSubstr("left unposed")));
}

TEST_F(FbxTriangle, InheritsScaleAsItsNodeSays) {
  const auto inheriting = [&](const char* type) {
    return read(node(3, {{"Lcl Scaling", "2,3,1"}}) + node(2, {{"Lcl Translation", "1,0,0"},
                                                               {"Lcl Rotation", "0,0,90"},
                                                               {"InheritType", type}}),
                {{3, 0}, {2, 3}});
  };
  expectCorners(inheriting("0"), {{2, 0, 0}, {2, 2, 0}, {-1, 0, 0}});
  expectCorners(inheriting("1"), {{2, 0, 0}, {2, 3, 0}, {0, 0, 0}});
  expectCorners(inheriting("2"), {{2, 0, 0}, {2, 1, 0}, {1, 0, 0}});
}

TEST_F(FbxTriangle, HasItsBlendShapesAtTheirDefaultWeights) {
  const auto shape = [](int id, int rise) {
    return fmt::format(
        "Geometry: {}, \"\", \"Shape\" {{ Indexes: *1 {{ a: 2 }} Vertices: *3 {{ a: 0,0,{} }} }}\n",
        id, rise);
  };
  expectCorners(
      read(node(2, {}) + shape(5, 4) + shape(6, 6) +
               "Deformer: 3, \"\", \"BlendShape\" {}\nDeformer: 4, \"\", "
               "\"BlendShapeChannel\" { DeformPercent: 75 FullWeights: *2 { a: 50,100 } }",
           {{2, 0}, {3, 1}, {4, 3}, {5, 4}, {6, 4}}),
      {{0, 0, 0}, {1, 0, 0}, {0, 1, 5}});
}

TEST_F(FbxTriangle, IsTheSameInBinary) {
  const auto cornersOf = [&](const std::string& sample) {
    box.write("a.fbx", readFile(projectFile("tests/fuzz/samples/fbx/" + sample)));
    return flattened(readModel(box / "a.fbx", {})).positions;
  };
  EXPECT_EQ(cornersOf("binary"), cornersOf("text"));
}

TEST_F(FbxTriangle, KeepsItsTexture) {
  box.write("skin.png", "its own");
  std::ignore = read(node(2, {}) + R"(Texture: 3, "", "" { RelativeFilename: "..\maps\skin.png" })",
                     {{2, 0}});
  EXPECT_THAT(box.attempt({"render", "agate", "--shape", "a.fbx", "-o", "skin.png"}),
              Fails(2, "is one of the inputs"));
}

TEST(FbxRig, HasEveryCornerWhereUfbxHasIt) {
  for (const std::string name : {"tests/mesh/rigs/skinned", "tests/mesh/rigs/rigid"}) {
    const Mesh mesh =
        flattened(readModel(projectFile(name + ".fbx"), {.units = LengthUnit::meters}));
    const Points expected = Table(readFile(projectFile(name + ".csv"))).points();
    ASSERT_EQ(mesh.positions.size(), expected.size());
    for (const Vector& corner : expected) {
      const auto isThere = [&](const Vector& found) { return found.isApprox(corner, 1e-6); };
      EXPECT_TRUE(std::ranges::any_of(mesh.positions, isThere)) << name << ": " << corner;
    }
  }
}

}  // namespace
}  // namespace marble3d::test
