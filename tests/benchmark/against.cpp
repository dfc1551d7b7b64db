// This build against another, whose path is in MARBLE3D_OTHER. Scenes that it lacks are left out.
#include <cstdlib>

#include "bench.h"
#include "core/base/color.h"

namespace marble3d::test {
namespace {

Outcome tryOther(const Sandbox& box, Words arguments) {
  arguments.insert(arguments.begin(), std::getenv("MARBLE3D_OTHER"));
  return Process(arguments, box.path()).wait();
}

Outcome runOther(const Sandbox& box, const Words& arguments) {
  Outcome outcome = tryOther(box, arguments);
  if (outcome.status != 0) throw std::runtime_error("the other build failed: " + outcome.err);
  return outcome;
}

Figures race(const Words& arguments) {
  const std::vector<double> seconds =
      medians({wholeProcess(arguments), [&] { return runOther(Sandbox(), arguments).seconds; }});
  return {{"seconds", seconds[0]}, {"times_other", seconds[1] / seconds[0]}};
}

std::vector<Color> colorsInFile(const Sandbox& box, const std::string& file) {
  return file.ends_with(".raw") ? colorsIn(box.read(file)) : colorsOf(readImage(box / file));
}

/// `command` takes a name for its output, and more options.
using Command = std::function<Words(const std::string& stem, const Words& more)>;

Command commandFor(const Words& start, const std::string& extension) {
  return [=](const std::string& stem, const Words& more) {
    Words words = start;
    words.insert(words.end(), more.begin(), more.end());
    words.insert(words.end(), {"-o", stem + extension});
    return words;
  };
}

/// The RMS error of smooth edges in linear light, against --samples 6, over the other build's.
double edgeErrorOverOther(const Command& command, const std::string& size) {
  const Sandbox box;
  box.run(command("own", {"--size", size}));
  runOther(box, command("other", {"--size", size}));
  box.run(command("truth", {"--size", size, "--samples", "6"}));
  const auto colorsNamed = [&](const char* stem) {
    return colorsInFile(box, command(stem, {}).back());
  };
  const std::vector<Color> truth = colorsNamed("truth");
  const auto squaresIn = [&](const char* stem) {
    const std::vector<Color> colors = colorsNamed(stem);
    double sum = 0;
    for (std::size_t n = 0; n < truth.size(); ++n)
      sum += (toLinear(colors.at(n)) - toLinear(truth[n])).square().sum();
    return sum;
  };
  return std::sqrt(squaresIn("own") / squaresIn("other"));
}

/// Races at one size, and measures the error at a smaller one.
void addGalleryRaces(const std::string& verb, const std::string& extension, const std::string& size,
                     const std::string& errorSize) {
  const auto logRatios = std::make_shared<std::vector<double>>();
  for (const std::string& scene : stemsIn("scenes", ".yaml")) {
    if (tryOther(Sandbox(), {"volume", scene, "--size", "1", "-o", "a.raw"}).status != 0) continue;
    addMeasurement(fmt::format("against/{}/{}", verb, scene), [=] {
      const Command command = commandFor({verb, scene}, extension);
      Figures figures = race(command("a", {"--size", size}));
      logRatios->push_back(std::log(figures["times_other"]));
      figures["geometric_mean_so_far"] =
          std::exp(Eigen::ArrayXd::Map(logRatios->data(), std::ssize(*logRatios)).mean());
      figures["edge_error_over_other"] = edgeErrorOverOther(command, errorSize);
      return figures;
    });
  }
}

}  // namespace

void addComparisons() {
  if (std::getenv("MARBLE3D_OTHER") == nullptr) return;
  addGalleryRaces("volume", ".raw", "256", "64");
  addGalleryRaces("slice", ".png", "2048", "768");
  for (const std::string scene : {"carrara", "onyx"}) {
    addMeasurement("against/photo/" + scene, [scene] {
      return race({"render", scene, "--mode", "photo", "-o", "a.png"});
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
