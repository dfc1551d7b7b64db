// Raw, VTI and PVTI, as VTK reads them.
#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkXMLImageDataWriter.h>

#include <nlohmann/json.hpp>

#include "support/testing.h"

namespace marble3d::test {
namespace {

using Volumes = InSandbox;

TEST_F(Volumes, AllFormatsAndSlicesAgreeVoxelForVoxel) {
  const auto make = [&](const char* file, const char* threads) {
    box.run({"volume", "scene.yaml", "-o", file, "--size", "45x26x19", "--samples", "1",
             "--threads", threads});
  };
  make("a.raw", "1");
  make("a.vti", "2");
  make("a.pvti", "5");
  box.run({"volume", "a.pvti", "-o", "plain.vti", "--compress", "none"});
  const std::vector<Color> raw = colorsIn(box.read("a.raw"));
  ASSERT_EQ(raw.size(), 45U * 26 * 19);
  for (const char* file : {"a.vti", "a.pvti", "a.mhd", "plain.vti"}) {
    const auto image = readImage(box / file);
    EXPECT_TRUE(colorsOf(image) == raw) << file;
    EXPECT_LT(
        (Vector(image->GetPoint(0)) - Vector(1 + 1.5 / 45, -3 + 1.0 / 26, 0.5 + 0.75 / 19)).norm(),
        1e-6);
    EXPECT_LT((Vector(image->GetSpacing()) - Vector(3.0 / 45, 2.0 / 26, 1.5 / 19)).norm(), 1e-6);
  }

  const std::string plane7 = fmt::format("{}", 0.5 + 7.5 * 1.5 / 19);
  box.run({"slice", "scene.yaml", "-o", "scene.png", "--size", "45x26", "--at", plane7, "--samples",
           "1"});
  box.run({"slice", "a.vti", "-o", "volume.png", "--size", "45x26", "--at", plane7});
  std::vector<Color> topDown;
  for (int j = 25; j >= 0; --j)
    topDown.insert(topDown.end(), &raw[(7 * 26 + j) * 45], &raw[(7 * 26 + j + 1) * 45]);
  EXPECT_TRUE(colorsOf(readImage(box / "scene.png")) == topDown);
  EXPECT_TRUE(colorsOf(readImage(box / "volume.png")) == topDown);

  const auto json = nlohmann::json::parse(box.read("a.raw.json"));
  EXPECT_EQ(json["size"].dump(), "[45,26,19]");
  EXPECT_EQ(json["bounds"].dump(), R"({"max":[4.0,-1.0,2.0],"min":[1.0,-3.0,0.5]})");
}

TEST_F(Volumes, ALargeOneSpansManyBlocksAndChunks) {
  for (const char* file : {"a.raw", "a.vti", "a.pvti"})
    box.run({"volume", "scene.yaml", "-o", file, "--size", "1030x9x131"});
  EXPECT_TRUE(colorsOf(readImage(box / "a.vti")) == colorsIn(box.read("a.raw")));
  EXPECT_TRUE(colorsOf(readImage(box / "a.pvti")) == colorsIn(box.read("a.raw")));
}

TEST_F(Volumes, AreMadeAgainFromTheirRecipesAlone) {
  box.write("own.hex", "ff0000\n0000ff\n");
  box.write("mine.yaml",
            "palette: own.hex\nsteps: [{scatter: {count: 9, steps: {drop: {radius: 0.4, ink: "
            "palette}}}},\n"
            "{stroke: {from: [-1, 0, 0], to: [1, 0, 0], reach: 0.2}}]");
  for (const auto& [file, size] :
       {std::pair("small.vti", "8"), {"small.pvti", "8"}, {"large.raw", "24"}}) {
    box.run({"volume", "mine.yaml", "-o", file, "--size", size, "--seed", "9", "--method", "euler",
             "--palette", "jade", "--samples", "2"});
  }
  fs::remove(box / "own.hex");
  for (const char* file : {"small.vti", "small.pvti"}) {
    box.run({"volume", file, "-o", "again.raw", "--size", "24"});
    EXPECT_TRUE(box.read("again.raw") == box.read("large.raw")) << file;
  }
}

TEST_F(Volumes, NamesStayText) {
  const std::string name = "=a\"<b>&'\n,é";
  box.write("odd.yaml", "inks: {\"=a\\\"<b>&'\\n,é\": red}\nbackground: \"=a\\\"<b>&'\\n,é\"");
  for (const char* extension : {".vti", ".pvti"}) {
    box.run({"volume", "odd.yaml", "-o", name + extension, "--size", "4", "--paraview"});
    const auto image = readImage(box / (name + extension));
    EXPECT_THAT(colorsOf(image), AllOf(testing::SizeIs(64), Each(Color{255, 0, 0})));
    EXPECT_EQ(vtkStringArray::SafeDownCast(image->GetFieldData()->GetAbstractArray("ink_names"))
                  ->GetValue(0),
              name);
  }
  EXPECT_THAT(box.read(name + "-2.paraview.py"),
              HasSubstr(R"(b"\x3da\x22\x3cb\x3e\x26\x27\x0a\x2c\xc3\xa9.pvti")"));
  box.run({"volume", "odd.yaml", "-o", name + ".raw", "--size", "4"});
  const auto json = nlohmann::json::parse(box.read(name + ".raw.json"));
  EXPECT_EQ(json["inks"][0]["name"], name);
  EXPECT_EQ(json["file"], name + ".raw");
  box.run({"volume", "odd.yaml", "-o", "=a b.raw", "--size", "4"});
  EXPECT_EQ(colorsOf(readImage(box / "=a b.mhd")).size(), 64U);
  box.write("p.csv", "0,0,0");
  EXPECT_THAT(box.run({"trace", "odd.yaml", "p.csv"}).out,
              HasSubstr("0,0,0,\"'=a\"\"<b>&'\n,é\",255,0,0,255\n"));
}

TEST_F(Volumes, FieldsMatchTheirClosedForms) {
  box.write("drop.yaml",
            "steps: [{drop: {radius: 0.5, ink: red}}, {stroke: {from: [0, 0, -1], to: [0, 0, 1], "
            "reach: 0.002}}]");
  box.run({"volume", "drop.yaml", "-o", "a.vti", "--size", "10", "--fields", "--velocity", "1"});
  const auto image = readImage(box / "a.vti");
  vtkPointData& data = *image->GetPointData();
  EXPECT_STREQ(data.GetScalars()->GetName(), "color");
  EXPECT_STREQ(data.GetVectors()->GetName(), "velocity");
  for (vtkIdType n = 0; n < image->GetNumberOfPoints(); ++n) {
    const Vector point(image->GetPoint(n));
    const double r = point.norm();
    const double before = r < 0.5 ? r : std::cbrt(r * r * r - 0.125);
    EXPECT_EQ(data.GetArray("ink")->GetTuple1(n), r < 0.5 ? 1 : 0);
    EXPECT_LT(
        (Vector(data.GetArray("displacement")->GetTuple3(n)) - point * (1 - before / r)).norm(),
        1e-5);
    EXPECT_NEAR(data.GetArray("stretch")->GetTuple1(n), r / before, 0.01 * r / before);
  }
}

TEST_F(Volumes, StretchMatchesItsClosedFormWhereShearsPileUp) {
  // Each turn of this pair stretches by up to 4, so the whole passes what probes could follow.
  constexpr int kPairs = 8;
  constexpr double kAmplitude = 0.25;
  box.write("mixer.yaml",
            fmt::format("steps: [{{repeat: {{count: {}, from: [0, 0, 0], to: [0, 0, 0], steps: ["
                        "{{jiggle: {{axis: x, direction: y, amplitude: {}, wavelength: 1}}}}, "
                        "{{jiggle: {{axis: y, direction: x, amplitude: {}, wavelength: 1}}}}]}}}}]",
                        kPairs, kAmplitude, kAmplitude));
  for (const Words& more : {Words{}, Words{"--precise"}}) {
    Words words{"volume", "mixer.yaml", "-o", "a.vti", "--size", "21x19x1", "--fields"};
    words.insert(words.end(), more.begin(), more.end());
    box.run(words);
    const auto image = readImage(box / "a.vti");
    int wrong = 0;
    double greatest = 0;
    for (vtkIdType n = 0; n < image->GetNumberOfPoints(); ++n) {
      Eigen::Vector2d place = Vector(image->GetPoint(n)).head<2>();
      Eigen::Matrix2d growth = Eigen::Matrix2d::Identity();
      for (int shear = 0; shear < 2 * kPairs; ++shear) {
        const int moved = shear % 2;
        const double angle = kRadiansPerTurn * place[1 - moved];
        place[moved] -= kAmplitude * std::sin(angle);
        growth.col(1 - moved) += growth.col(moved) * kAmplitude * kRadiansPerTurn * std::cos(angle);
      }
      // The two singular values of a map that keeps area are s and 1 / s.
      const double half = growth.squaredNorm() / 2;
      const double truth = std::sqrt(half + std::sqrt(half * half - 1));
      const double stretch = image->GetPointData()->GetArray("stretch")->GetTuple1(n);
      wrong += std::abs(stretch / truth - 1) > 0.02 ? 1 : 0;
      greatest = std::max(greatest, truth);
    }
    EXPECT_GT(greatest, 2000);
    EXPECT_LE(wrong, image->GetNumberOfPoints() / 100);
  }
}

TEST_F(Volumes, EveryFieldAgreesWithDoublePrecision) {
  box.write("turned.yaml",
            "steps: [{turn: {axis: [1, 2, 3], angle: 40}}, {shift: {by: [9, 0, 0]}}]");
  for (const char* scene : {"bouquet", "peacock", "suminagashi", "breccia", "turned.yaml"}) {
    box.run({"volume", scene, "-o", "a.vti", "--size", "14", "--fields"});
    box.run({"volume", scene, "-o", "b.vti", "--size", "14", "--fields", "--precise"});
    const auto fast = readImage(box / "a.vti");
    const auto precise = readImage(box / "b.vti");
    std::map<std::string, int> wrong;
    for (vtkIdType n = 0; n < fast->GetNumberOfPoints(); ++n) {
      const auto of = [n](vtkImageData* image, const char* name) {
        vtkDataArray& array = *image->GetPointData()->GetArray(name);
        return Eigen::VectorXd(
            Eigen::VectorXd::Map(array.GetTuple(n), array.GetNumberOfComponents()));
      };
      ASSERT_GE(of(fast, "stretch")[0], 1) << scene;
      wrong["stretch"] += of(fast, "stretch").isApprox(of(precise, "stretch"), 0.02) ? 0 : 1;
      wrong["ink"] += of(fast, "ink") == of(precise, "ink") ? 0 : 1;
      wrong["displacement"] +=
          (of(fast, "displacement") - of(precise, "displacement")).norm() < 2.5e-4 ? 0 : 1;
    }
    for (const auto& [field, count] : wrong)
      EXPECT_LE(count, fast->GetNumberOfPoints() / 100) << field << " of " << scene;
  }
}

TEST_F(Volumes, VelocityIsTheFieldOfTheToolAsWritten) {
  // To tile, the first stroke is made in pieces. The second adds no step at all.
  box.write("tools.yaml", R"(
tile: true
bounds: {min: [-2, -2, -2], max: [2, 2, 2]}
steps:
  - stroke: {from: [-1.6, 0, 0], to: [1.6, 0, 0], reach: 0.2}
  - stroke: {from: [1, 1, 1], to: [1, 1, 1], reach: 0.2}
  - stroke: {from: [0.3, -1.4, 0], to: [0.3, 1.8, 0], reach: 0.5}
)");
  box.run({"volume", "tools.yaml", "-o", "a.vti", "--size", "8", "--velocity", "3"});
  const auto image = readImage(box / "a.vti");
  for (vtkIdType n = 0; n < image->GetNumberOfPoints(); ++n) {
    const Vector p = (Vector(image->GetPoint(n)) - Vector(0.3, 0.2, 0)) / 0.5;
    const Vector q(p.x(), 0, p.z());
    const double r = p.norm();
    const Vector expected =
        std::exp(-r) * ((1 - q.squaredNorm() / (2 * r)) * Vector::UnitY() + p.y() / (2 * r) * q);
    ASSERT_LT((Vector(image->GetPointData()->GetVectors()->GetTuple3(n)) - expected).norm(), 1e-6);
  }
  EXPECT_THAT(box.attempt({"volume", "tools.yaml", "-o", "a.vti", "--velocity", "2"}),
              Fails(2, "does not move"));
  EXPECT_THAT(box.attempt({"volume", "tools.yaml", "-o", "a.vti", "--velocity", "4"}),
              Fails(2, "the scene has 3"));
}

class ForeignVolumes : public InSandbox {
 protected:
  /// In VTK's default, appended mode.
  void save(vtkImageData* image) const {
    const vtkNew<vtkXMLImageDataWriter> writer;
    writer->SetFileName((box / "theirs.VTI").c_str());
    writer->SetInputData(image);
    writer->Write();
  }
};

TEST_F(ForeignVolumes, AreReadIfTheyHoldColours) {
  const auto image = Marble(Scene::load("bouquet")).volume({70, 64, 48});
  const std::vector<Color> colors = colorsOf(image);
  save(image);
  box.run({"volume", "theirs.VTI", "-o", "a.raw"});
  EXPECT_TRUE(colorsIn(box.read("a.raw")) == colors);
  EXPECT_THAT(box.attempt({"volume", "theirs.VTI", "-o", "a.raw", "--seed", "2"}),
              Fails(2, "holds no scene"));

  const vtkNew<vtkImageData> inCells;
  inCells->SetExtent(5, 75, 0, 64, -8, 40);
  inCells->GetCellData()->AddArray(image->GetPointData()->GetScalars());
  save(inCells);
  box.run({"volume", "theirs.VTI", "-o", "b.raw"});
  EXPECT_TRUE(colorsIn(box.read("b.raw")) == colors);
  EXPECT_EQ(nlohmann::json::parse(box.read("b.raw.json"))["bounds"]["min"].dump(),
            "[5.0,0.0,-8.0]");
}

TEST_F(ForeignVolumes, AreResampledInLinearLight) {
  save(marbleOf("layers: {inks: [black, white], thickness: 1}").volume({2, 2, 2}));
  box.run({"volume", "theirs.VTI", "-o", "a.raw", "--size", "1"});
  EXPECT_LE(difference(colorsIn(box.read("a.raw")).at(0), {188, 188, 188}), 1);
}

TEST_F(ForeignVolumes, AreOtherwiseRefusedWithTheCause) {
  const vtkNew<vtkImageData> numbers;
  numbers->SetDimensions(4, 4, 4);
  numbers->AllocateScalars(VTK_FLOAT, 1);
  numbers->GetPointData()->GetScalars()->Fill(1);
  save(numbers);
  EXPECT_THAT(box.attempt({"slice", "theirs.VTI", "-o", "a.png"}), Fails(2, "has no colours"));

  box.run({"volume", "scene.yaml", "-o", "a.vti", "--size", "64"});
  const std::string whole = box.read("a.vti");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "empty"},
      {"hello", "not a VTK"},
      {std::string(whole).replace(whole.find("type=\"String"), 1, "x"), "no type"},
      {whole.substr(0, 200), "cut short"},
      {whole.substr(0, whole.size() - 500), "cut short"},
      {std::string(whole).replace(whole.size() - 900, 400, 400, 'A'), "damaged"}};
  for (const auto& [bytes, cause] : cases) {
    box.write("bad.vti", bytes);
    EXPECT_THAT(box.attempt({"volume", "bad.vti", "-o", "a.raw"}), Fails(2, cause));
  }
  box.run({"volume", "scene.yaml", "-o", "a.pvti", "--size", "64"});
  fs::remove(*fs::directory_iterator(box / "a_pieces"));
  EXPECT_THAT(box.attempt({"volume", "a.pvti", "-o", "a.raw"}), Fails(2, "incomplete"));
  EXPECT_FALSE(fs::exists(box / "a.raw"));
}

}  // namespace
}  // namespace marble3d::test
