// Ordinary scenes that could cost far more than their like.
#include "bench.h"

namespace marble3d::test {
namespace {

struct Case {
  std::string scene;
  std::string size = "256";
};

/// Both hold the same volume of ink.
Case drops(int count, const char* size) {
  return {fmt::format("palette: ebru\nsteps: [{{scatter: {{count: {}, steps: "
                      "{{drop: {{radius: {}, ink: palette}}}}}}}}]",
                      count, 0.2 * std::cbrt(500.0 / count)),
          size};
}

Case tilingStroke(double reach) {
  return {
      fmt::format("tile: true\nsteps: [{{layers: {{inks: [red, blue]}}}}, "
                  "{{stroke: {{from: [-0.8, 0, 0], to: [0.8, 0, 0], reach: {}}}}}]",
                  reach)};
}

/// About as many voxels, whatever the side.
Case planes(int side) {
  const int depth = 4 * static_cast<int>(std::lround(std::pow(2900.0 / side, 2)));
  return {fmt::format("bounds: {{min: [0, 0, 0], max: [{0}, {0}, {1}]}}\nsteps: ["
                      "{{clouds: {{ink: red, size: {2}, octaves: 3, softness: 1}}}}, "
                      "{{turbulence: {{wavelength: {0}, octaves: 2}}}}]",
                      side, depth, side / 5),
          std::to_string(side)};
}

Figures compare(const Case& hard, const Case& easy, const Words& sampling) {
  double peak = 0;
  const auto timing = [&](const Case& which) -> std::function<double()> {
    return [&] {
      const Sandbox box;
      box.write("a.yaml", which.scene);
      Words words{"volume", "a.yaml", "-o", "a.raw", "--size", which.size};
      words.insert(words.end(), sampling.begin(), sampling.end());
      const Outcome outcome = box.run(words);
      peak = std::max(peak, outcome.peakMebibytes);
      return outcome.seconds;
    };
  };
  const std::vector<double> seconds = medians({timing(hard), timing(easy)});
  return {{"seconds", seconds[0]}, {"over_easy", seconds[0] / seconds[1]}, {"peak_MiB", peak}};
}

}  // namespace

void addCliffBenchmarks() {
  const std::map<std::string, std::pair<Case, Case>> pairs{
      {"drops", {drops(5000, "256"), drops(500, "256")}},
      {"drops_at_128", {drops(5000, "128"), drops(500, "128")}},
      {"tiling", {tilingStroke(0.3), tilingStroke(0.1)}},
      {"planes", {planes(2900), planes(1024)}}};
  for (const auto& pair : pairs) {
    addMeasurement("cliff/" + pair.first + "/smooth",
                   [cases = pair.second] { return compare(cases.first, cases.second, {}); });
    addMeasurement("cliff/" + pair.first + "/one_sample", [cases = pair.second] {
      return compare(cases.first, cases.second, {"--samples", "1"});
    });
  }
}

}  // namespace marble3d::test
