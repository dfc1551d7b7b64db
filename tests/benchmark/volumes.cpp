// The whole process at 256³, against the paper's algorithm and against itself.
#include "baseline.h"
#include "bench.h"
#include "core/base/color.h"
#include "core/sampling/grid.h"

namespace marble3d::test {
namespace {

constexpr int kSide = 256;
constexpr double kVoxels = double{kSide} * kSide * kSide;

Words rawVolume(const std::string& scene, const Words& more = {"--samples", "1"}) {
  Words words{"volume", benchScene(scene), "-o", "a.raw", "--quiet"};
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

std::vector<Color> voxelsOf(const Words& arguments) {
  const Sandbox box;
  box.run(arguments);
  return colorsIn(box.read("a.raw"));
}

/// --precise takes minutes for a whole volume, so it is asked about a scatter of the voxels.
double percentWithPreciseInk(const std::string& name) {
  const std::vector<Color> voxels = voxelsOf(rawVolume(name));
  const Scene scene = Scene::load(benchScene(name));
  const VoxelBox all{Size::Zero(), Size::Constant(kSide)};
  constexpr std::size_t kStride = 331;
  Points centers;
  for (std::size_t n = 0; n < voxels.size(); n += kStride)
    centers.push_back(Grid::filling(scene.bounds(), all.count).centerOf(cellAt(all, n)));
  const std::vector<Sample> truth = Marble(scene, kPrecise).sample(centers);
  double same = 0;
  for (std::size_t n = 0; n < truth.size(); ++n)
    same += truth[n].color == voxels[n * kStride] ? 1 : 0;
  return 100 * same / static_cast<double>(truth.size());
}

/// Compares a box in the middle of the anti-aliased volume, and of the one with --samples 1.
Figures agreementWithPrecise(const std::string& name) {
  const Scene scene = Scene::load(name);
  const Size size = scene.sizeFor(kSide);
  const VoxelBox part{{size.x() / 8, size.y() / 8, size.z() / 2},
                      {size.x() * 3 / 4, size.y() * 3 / 4, 4}};
  const auto percentWithin2 = [&](int samples) {
    std::vector<Color> fast(cellCount(part));
    std::vector<Color> precise(fast.size());
    Sampler(scene, {.samples = samples}).fillPart(fast, size, part);
    Sampler(scene, {.samples = samples, .precise = true}).fillPart(precise, size, part);
    double near = 0;
    for (std::size_t n = 0; n < fast.size(); ++n)
      near += difference(fast[n], precise[n]) <= 2 ? 1 : 0;
    return 100 * near / static_cast<double>(fast.size());
  };
  return {{"seconds", wholeProcess({"volume", name, "-o", "a.raw"})()},
          {"percent_smooth_within_2", percentWithin2(0)},
          {"percent_sharp_within_2", percentWithin2(1)}};
}

Figures againstBaseline(const std::string& name) {
  const Scene scene = Scene::load(benchScene(name));
  // The baseline's cost for a voxel does not depend on the size, so it is given a smaller one.
  const Size coarse = Size::Constant(name == "sparse" ? 28 : 56);
  const std::vector<double> seconds = medians(
      {wholeProcess(rawVolume(name)), [&] {
         return secondsFor([&] { benchmark::DoNotOptimize(baselineVolume(scene, coarse)); });
       }});
  const Table table(readFile(projectFile("data/bench/" + name + ".csv")));
  Points rough;
  for (const Vector& point : table.points()) rough.push_back(baselineOrigin(scene, point));
  const double rate = kVoxels / seconds[0];
  const double baselineRate = coarse.prod() / seconds[1];
  return {{"seconds", seconds[0]},
          {"voxels_per_s", rate},
          {"times_baseline", rate / baselineRate},
          {"error_p99", distanceWithin(originsOf(Marble(scene).sample(table.points())),
                                       table.points("backward_"))},
          {"percent_precise_ink", percentWithPreciseInk(name)},
          {"baseline_voxels_per_s", baselineRate},
          {"baseline_error_p99", distanceWithin(rough, table.points("backward_"))}};
}

Figures twoThreads(const std::string& name) {
  const std::vector<double> seconds =
      medians({wholeProcess(rawVolume(name, {"--samples", "1", "--threads", "2"})),
               wholeProcess(rawVolume(name, {"--samples", "1", "--threads", "1"}))});
  return {{"seconds", seconds[0]}, {"times_one_thread", seconds[1] / seconds[0]}};
}

Figures compressedVti() {
  const std::vector<double> seconds =
      medians({wholeProcess({"volume", benchScene("dense"), "-o", "a.vti", "--samples", "1"}),
               wholeProcess(rawVolume("dense"))});
  return {{"seconds", seconds[0]}, {"over_raw", seconds[0] / seconds[1]}};
}

/// Start-up is the same command for one pixel: loading the program, the scene and its tables.
Figures sliceAgainstVolume(const Words& sampling) {
  const auto slice = [&](const char* side) {
    Words words{"slice", benchScene("dense"), "-o", "a.png", "--size", side};
    words.insert(words.end(), sampling.begin(), sampling.end());
    return wholeProcess(words);
  };
  const std::vector<double> seconds =
      medians({slice("1024"), slice("1"), wholeProcess(rawVolume("dense", sampling))});
  return {{"seconds", seconds[0]},
          {"start_up_s", seconds[1]},
          {"over_volume", (seconds[0] - seconds[1]) / (seconds[2] - seconds[1])}};
}

/// The error is in linear light, over the voxels that --samples 6 finds are not of one ink.
Figures smoothEdges() {
  const std::vector<double> seconds =
      medians({wholeProcess(rawVolume("tools", {})), wholeProcess(rawVolume("tools"))});
  const std::vector<Color> truth = voxelsOf(rawVolume("tools", {"--samples", "6"}));
  const std::vector<Color> centers = voxelsOf(rawVolume("tools"));
  const std::vector<Color> adaptive = voxelsOf(rawVolume("tools", {}));
  Eigen::Array2d squares = Eigen::Array2d::Zero();
  for (std::size_t n = 0; n < truth.size(); ++n) {
    if (truth[n] == centers[n]) continue;
    squares += Eigen::Array2d((toLinear(adaptive[n]) - toLinear(truth[n])).square().sum(),
                              (toLinear(centers[n]) - toLinear(truth[n])).square().sum());
  }
  return {{"seconds", seconds[0]},
          {"time_over_one_sample", seconds[0] / seconds[1]},
          {"error_over_one_sample", std::sqrt(squares[0] / squares[1])}};
}

}  // namespace

void addVolumeBenchmarks() {
  for (const std::string name : {"dense", "tools", "sparse"}) {
    addMeasurement("volume/" + name, [name] { return againstBaseline(name); });
    addMeasurement("threads/" + name, [name] { return twoThreads(name); });
  }
  for (const std::string& name : stemsIn("scenes", ".yaml"))
    addMeasurement("precise/" + name, [name] { return agreementWithPrecise(name); });
  addMeasurement("vti/dense", compressedVti);
  addMeasurement("slice/dense/one_sample", [] { return sliceAgainstVolume({"--samples", "1"}); });
  addMeasurement("slice/dense/adaptive", [] { return sliceAgainstVolume({}); });
  addMeasurement("edges/tools", smoothEdges);
}

}  // namespace marble3d::test
