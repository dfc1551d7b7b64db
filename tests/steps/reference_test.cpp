// Against the tables in data/, which come from other programs.
#include "core/scene/scene_data.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

class ReferenceTable : public testing::TestWithParam<std::string> {
 protected:
  void expectWithin(const Quality& quality, double tolerance) const {
    const Marble marble(scene, quality);
    const double fraction = isJaffers ? 1 : 0.99;
    EXPECT_LE(distanceWithin(marble.forward(table.points()), table.points("forward_"), fraction),
              tolerance);
    if (!table.has("backward_x")) return;
    const std::vector<Sample> samples = marble.sample(table.points());
    EXPECT_LE(distanceWithin(originsOf(samples), table.points("backward_")), tolerance);
    for (std::size_t n = 0; table.has("ink") && n < samples.size(); ++n) {
      EXPECT_EQ(scene.inks()[samples[n].ink].name, table.column("ink")[n]);
    }
  }

  [[nodiscard]] double reach() const {
    const SceneData& data = SceneData::of(scene);
    const auto* tool = std::get_if<steps::Tool>(&data.steps.back());
    return tool != nullptr ? tool->reach * data.units.halfSide : 0.01;
  }

  Scene scene = Scene::load(projectFile("data/reference/" + GetParam() + ".yaml"));
  Table table{readFile(projectFile("data/reference/" + GetParam() + ".csv"))};
  bool isJaffers = GetParam().starts_with("pst-marble");
};

TEST_P(ReferenceTable, MatchesAtEveryVectorWidth) {
  forEachInstructionSet([&](const std::string& name) {
    SCOPED_TRACE(name);
    expectWithin(kFast, isJaffers ? 1e-6 : 2e-3 * reach());
    expectWithin(kPrecise, isJaffers ? 1e-6 : 1e-6 * reach());
  });
}

INSTANTIATE_TEST_SUITE_P(, ReferenceTable, testing::ValuesIn(stemsIn("data/reference", ".csv")),
                         nameAfter);

class BenchmarkTable : public testing::TestWithParam<std::string> {};

TEST_P(BenchmarkTable, KeepsItsAccuracy) {
  const Scene scene = Scene::load(projectFile("data/bench/" + GetParam() + ".yaml"));
  const Table table(readFile(projectFile("data/bench/" + GetParam() + ".csv")));
  const std::vector<Sample> samples = Marble(scene).sample(table.points());
  EXPECT_LE(distanceWithin(originsOf(samples), table.points("backward_")), 2.5e-4);
  int wrongInks = 0;
  for (std::size_t n = 0; n < samples.size(); ++n) {
    if (scene.inks()[samples[n].ink].name != table.column("ink")[n]) ++wrongInks;
  }
  EXPECT_LE(wrongInks, 1);
}

INSTANTIATE_TEST_SUITE_P(, BenchmarkTable, testing::Values("dense", "tools", "sparse"), nameAfter);

}  // namespace
}  // namespace marble3d::test
