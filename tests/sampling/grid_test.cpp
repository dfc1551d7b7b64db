#include <tbb/task_arena.h>
#include <vtkExtentTranslator.h>
#include <vtkImageDataStreamer.h>

#include "core/base/color.h"
#include "core/sampling/bricks.h"
#include "core/texture/slice.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(Grid, VoxelsAreWhereTheInterfaceSays) {
  const Marble marble(Scene::parse(kLopsided), kFast);
  Points centers;
  for (int k = 0; k < 9; ++k) {
    for (int j = 0; j < 13; ++j) {
      for (int i = 0; i < 21; ++i)
        centers.emplace_back(1 + (i + 0.5) * 3 / 21, -3 + (j + 0.5) * 2 / 13,
                             0.5 + (k + 0.5) * 1.5 / 9);
    }
  }
  const auto image = marble.volume({21, 13, 9});
  const std::vector<Color> voxels = colorsOf(image);
  const std::vector<Sample> samples = marble.sample(centers);
  for (std::size_t n = 0; n < centers.size(); ++n) {
    ASSERT_EQ(voxels.at(n), samples[n].color) << n;
    ASSERT_LT((Vector(image->GetPoint(vtkIdType(n))) - centers[n]).norm(), 1e-12);
  }
  EXPECT_EQ(marble.scene().sizeFor(60), Size(60, 40, 30));
}

TEST(Grid, NeitherThreadsNorPiecesChangeAVoxel) {
  const Size size(37, 30, 23);
  for (const char* name : {"carrara", "bouquet", "stone-pattern"}) {
    for (const int samples : {0, 1, 2}) {
      const Marble marble(Scene::load(name), {samples});
      const std::vector<Color> whole = colorsOf(marble.volume(size));
      EXPECT_TRUE(tbb::task_arena(1).execute([&] { return colorsOf(marble.volume(size)); }) ==
                  whole);

      const vtkNew<MarbleSource> source;
      source->SetMarble(marble, size);
      const vtkNew<vtkImageDataStreamer> streamer;
      streamer->SetInputConnection(source->GetOutputPort());
      streamer->SetNumberOfStreamDivisions(7);
      streamer->GetExtentTranslator()->SetSplitModeToBlock();
      streamer->Update();
      EXPECT_TRUE(colorsOf(streamer->GetOutput()) == whole) << name << ", samples " << samples;
      EXPECT_LT(source->GetOutput()->GetNumberOfPoints(), size.prod() / 3)
          << "it should make only a piece";
    }
  }
}

TEST(Edges, AHalfCoveredVoxelIsHalfTheLight) {
  const std::string halves = "layers: {axis: x, inks: [black, white], thickness: 1}";
  const Color middle = colorsOf(marbleOf(halves, {4}).volume({5, 1, 1}))[2];
  EXPECT_LE(difference(middle, {188, 188, 188}), 1);
}

TEST(Edges, AdaptiveSamplingAtLeastHalvesTheError) {
  const Scene scene = Scene::load(projectFile("data/bench/tools.yaml"));
  const Grid grid = Grid::filling(scene.bounds(), Size::Constant(256));
  const VoxelBox region{Size::Constant(110), Size::Constant(32)};
  const auto sampled = [&](int samples) {
    std::vector<Color> colors(cellCount(region));
    sampleGrid(CompiledScene::of(Marble(scene, {samples})), grid, region, std::span(colors));
    return colors;
  };
  const std::vector<Color> truth = sampled(6);
  const auto error = [&](const std::vector<Color>& colors) {
    double sum = 0;
    for (std::size_t n = 0; n < colors.size(); ++n)
      sum += (toLinear(colors[n]) - toLinear(truth[n])).square().sum();
    return std::sqrt(sum);
  };
  EXPECT_LT(error(sampled(0)), 0.5 * error(sampled(1)));
}

TEST(Edges, AVeinThinnerThanAVoxelFadesAndDoesNotBreak) {
  // It is an eighth of a voxel wide, and crosses every row along x once.
  const std::string vein =
      "veins: {ink: black, normal: [1, 0.23, 0.11], through: [0, 0, 0], spacing: 10, width: "
      "0.00625, softness: 0, variation: 0, wander: 0}";
  const Marble marble = marbleOf(vein, {});
  const Picture picture = slice(marble, {.size = 40});
  for (const auto& cells : {colorsOf(marble.volume({40, 40, 40})),
                            std::vector(picture.pixels().begin(), picture.pixels().end())}) {
    for (std::size_t row = 0; row < cells.size(); row += 40) {
      double ink = 0;
      for (std::size_t x = 0; x < 40; ++x) ink += 1 - linearFromSrgb(cells[row + x].red);
      ASSERT_NEAR(ink, 0.129, 0.06) << "row " << row / 40;
    }
  }
}

}  // namespace
}  // namespace marble3d::test
