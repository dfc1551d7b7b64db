// What users wait for most often, with every option at its default.
#include "bench.h"

namespace marble3d::test {
namespace {

Figures bakeAgainstSlice(const std::string& scene) {
  const Sandbox box;
  box.write("ball.obj", ballObj(50));
  const std::vector<double> seconds =
      medians({wholeProcess({"bake", scene, box / "ball.obj", "-o", "a.png", "--size", "2048"}),
               wholeProcess({"slice", scene, "-o", "a.png", "--size", "2048"})});
  return {{"seconds", seconds[0]}, {"over_slice", seconds[0] / seconds[1]}};
}

/// 2.4 by 1.2 m at 300 dpi.
Figures countertop(const Words& more) {
  Words words{"slice",  "calacatta-gold", "--window", "-1.2,1.2,-0.6,0.6",
              "--size", "28346",          "--dpi",    "300"};
  words.insert(words.end(), more.begin(), more.end());
  const Outcome outcome = Sandbox().run(words);
  return {{"seconds", outcome.seconds}, {"peak_MiB", outcome.peakMebibytes}};
}

}  // namespace

void addPictureBenchmarks() {
  for (const std::string& scene : stemsIn("scenes", ".yaml")) {
    addMeasurement("gallery/" + scene, [scene]() -> Figures {
      return {{"seconds", wholeProcess({"volume", scene, "-o", "a.vti"})()},
              {"render_s", wholeProcess({"render", scene, "-o", "a.png"})()},
              {"slice_s", wholeProcess({"slice", scene, "-o", "a.png"})()}};
    });
  }
  for (const std::string scene : {"carrara", "onyx", "portoro", "glass-marble"}) {
    addMeasurement("photo/" + scene, [scene]() -> Figures {
      return {{"seconds", wholeProcess({"render", scene, "-o", "a.png", "--mode", "photo"})()}};
    });
  }
  for (const std::string scene : {"carrara", "bouquet", "calacatta-gold"}) {
    addMeasurement("bake/" + scene, [scene] { return bakeAgainstSlice(scene); });
  }
  addMeasurement("countertop/tif", [] { return countertop({"-o", "a.tif"}); });
  addMeasurement("countertop/tif16", [] { return countertop({"-o", "a.tif", "--bits", "16"}); });
  addMeasurement("countertop/maps", [] { return countertop({"-o", "a.tif", "--maps"}); });
}

}  // namespace marble3d::test
