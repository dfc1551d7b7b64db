// This build against another, whose path is in MARBLE3D_OTHER.
#include <cstdlib>

#include "bench.h"
#include "core/base/color.h"

namespace marble3d::test {
namespace {

Outcome runOther(const Sandbox& box, Words arguments) {
  arguments.insert(arguments.begin(), std::getenv("MARBLE3D_OTHER"));
  Outcome outcome = Process(arguments, box.path()).wait();
  if (outcome.status != 0) throw std::runtime_error("the other build failed: " + outcome.err);
  return outcome;
}

Figures race(const Words& arguments) {
  const std::vector<double> seconds =
      medians({wholeProcess(arguments), [&] { return runOther(Sandbox(), arguments).seconds; }});
  return {{"seconds", seconds[0]}, {"times_other", seconds[1] / seconds[0]}};
}

/// The RMS error of smooth edges in linear light, against --samples 6, over the other build's.
double edgeErrorOverOther(const std::string& scene) {
  const Sandbox box;
  const auto to = [&](const char* file) {
    return Words{"volume", scene, "--size", "64", "-o", file};
  };
  box.run(to("own.raw"));
  runOther(box, to("other.raw"));
  box.run({"volume", scene, "--size", "64", "-o", "truth.raw", "--samples", "6"});
  const std::vector<Color> truth = colorsIn(box.read("truth.raw"));
  const auto squaresIn = [&](const char* file) {
    const std::vector<Color> colors = colorsIn(box.read(file));
    double sum = 0;
    for (std::size_t n = 0; n < truth.size(); ++n)
      sum += (toLinear(colors.at(n)) - toLinear(truth[n])).square().sum();
    return sum;
  };
  return std::sqrt(squaresIn("own.raw") / squaresIn("other.raw"));
}

}  // namespace

void addComparisons() {
  if (std::getenv("MARBLE3D_OTHER") == nullptr) return;
  const auto logRatios = std::make_shared<std::vector<double>>();
  for (const std::string& scene : stemsIn("scenes", ".yaml")) {
    addMeasurement("against/gallery/" + scene, [scene, logRatios] {
      Figures figures = race({"volume", scene, "-o", "a.raw"});
      logRatios->push_back(std::log(figures["times_other"]));
      figures["geometric_mean_so_far"] =
          std::exp(Eigen::ArrayXd::Map(logRatios->data(), std::ssize(*logRatios)).mean());
      figures["edge_error_over_other"] = edgeErrorOverOther(scene);
      return figures;
    });
  }
  for (const std::string scene : {"dense", "tools", "sparse"}) {
    for (const std::string size : {"256", "64"}) {
      addMeasurement(fmt::format("against/one_sample/{}/{}", scene, size), [scene, size] {
        return race({"volume", benchScene(scene), "-o", "a.raw", "--samples", "1", "--size", size});
      });
    }
  }
  for (const std::string scene : {"bouquet", "carrara", "stone-pattern"}) {
    addMeasurement("against/slice/" + scene, [scene] {
      return race({"slice", scene, "-o", "a.png"});
    });
    addMeasurement("against/render/" + scene, [scene] {
      return race({"render", scene, "-o", "a.png"});
    });
    addMeasurement("against/small/" + scene, [scene] {
      return race({"volume", scene, "-o", "a.raw", "--size", "64"});
    });
    addMeasurement("against/bake/" + scene, [scene] {
      const Sandbox box;
      box.write("ball.obj", ballObj(50));
      return race({"bake", scene, box / "ball.obj", "-o", "a.png"});
    });
  }
}

}  // namespace marble3d::test
