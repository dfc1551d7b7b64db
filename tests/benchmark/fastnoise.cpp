// `clouds` and `cracks` against FastNoise2, whose shared library is named by MARBLE3D_FASTNOISE.
#include <dlfcn.h>
#include <hwy/targets.h>
#include <tbb/task_arena.h>

#include <cstdlib>

#include "bench.h"

namespace marble3d::test {
namespace {

constexpr int kRaceSide = 256;
constexpr std::size_t kRaceVoxels = std::size_t{kRaceSide} * kRaceSide * kRaceSide;

/// Calls a function of FastNoise2's C interface.
template <class Result, class... Arguments>
Result call(const char* name, Arguments... arguments) {
  static void* const library = dlopen(std::getenv("MARBLE3D_FASTNOISE"), RTLD_NOW);
  void* function = library == nullptr ? nullptr : dlsym(library, name);
  if (function == nullptr) throw std::runtime_error(dlerror());
  return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
}

using Node = std::shared_ptr<void>;

/// `level` is FastNoise2's number for an instruction set.
Node nodeNamed(std::string_view name, unsigned level) {
  for (int kind = 0; kind < call<int>("fnGetMetadataCount"); ++kind) {
    if (call<const char*>("fnGetMetadataName", kind) != name) continue;
    Node node(call<void*>("fnNewFromMetadata", kind, level),
              [](void* made) { call<void>("fnDeleteNodeRef", made); });
    if (call<unsigned>("fnGetSIMDLevel", node.get()) == level) return node;
  }
  throw std::runtime_error(fmt::format("FastNoise2 has no {} at level {}", name, level));
}

void setVariable(const Node& node, int variable, int value) {
  if (!call<bool>("fnSetVariableIntEnum", node.get(), variable, value))
    throw std::runtime_error("FastNoise2 refused a setting");
}

Node fractalPerlin(int octaves, unsigned level) {
  constexpr int kOctaves = 0;
  Node sum = nodeNamed("FractalFBm", level);
  call<bool>("fnSetNodeLookup", sum.get(), 0, nodeNamed("Perlin", level).get());
  setVariable(sum, kOctaves, octaves);
  return sum;
}

Node distanceToCellWalls(unsigned level) {
  constexpr int kReturnType = 3;
  constexpr int kDifferenceOfTwoNearest = 2;
  Node cells = nodeNamed("CellularDistance", level);
  setVariable(cells, kReturnType, kDifferenceOfTwoNearest);
  return cells;
}

/// marble3d gives finished colours, and FastNoise2 only the noise. Both take one sample for each
/// voxel, and have cells of this size in bounds that are 2 wide.
Figures race(const std::string& step, double cellSize, const Node& peer) {
  std::vector<Color> colors(kRaceVoxels);
  std::vector<float> noise(kRaceVoxels);
  const Marble marble = marbleOf(step, {.samples = 1});
  const auto own = [&] { marble.fill(colors, Size::Constant(kRaceSide)); };
  const auto other = [&] {
    call<void>("fnGenUniformGrid3D", peer.get(), noise.data(), 0, 0, 0, kRaceSide, kRaceSide,
               kRaceSide, static_cast<float>(2 / (cellSize * kRaceSide)), 1,
               static_cast<float*>(nullptr));
  };
  const std::vector<double> seconds =
      medians({[&] { return secondsFor([&] { tbb::task_arena(1).execute(own); }); },
               [&] { return secondsFor(other); }});
  return {{"seconds", seconds[0]},
          {"voxels_per_s", kRaceVoxels / seconds[0]},
          {"times_fastnoise", seconds[1] / seconds[0]}};
}

}  // namespace

void addFastNoiseRaces() {
  if (std::getenv("MARBLE3D_FASTNOISE") == nullptr) return;
  const std::map<std::int64_t, unsigned> levels{
      {HWY_AVX3, 1U << 9U}, {HWY_AVX2, 1U << 8U}, {HWY_SSE4, 1U << 5U}, {HWY_NEON, 1U << 16U}};
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    if (!levels.contains(target)) continue;
    const auto add = [&](const std::string& name, const std::function<Figures()>& measure) {
      addMeasurement(fmt::format("fastnoise/{}/{}", hwy::TargetName(target), name), [=] {
        hwy::SetSupportedTargetsForTest(target);
        Figures figures = measure();
        hwy::SetSupportedTargetsForTest(0);
        return figures;
      });
    };
    const unsigned level = levels.at(target);
    add("clouds", [level] {
      return race("clouds: {ink: red, size: 0.5, octaves: 5}", 0.5, fractalPerlin(5, level));
    });
    add("cracks", [level] {
      return race("cracks: {ink: red, spacing: 0.6}", 0.6, distanceToCellWalls(level));
    });
  }
}

}  // namespace marble3d::test
