// What local veins, masks and pictures cost.
#include <fmt/ranges.h>
#include <marble3d/slice.h>

#include "bench.h"
#include "core/base/geometry.h"
#include "core/base/random.h"
#include "io/encoding/png.h"

namespace marble3d::test {
namespace {

std::string yamlOf(const Vector& point) { return fmt::format("[{:.3f}]", fmt::join(point, ", ")); }

/// Fifteen forked veins, each about a third as long as the bounds, and fifteen masked paints.
std::string localSteps() {
  Random random(1);
  std::string steps;
  for (int n = 0; n < 15; ++n) {
    const Vector middle = 0.8 * random.between(-Vector::Ones(), Vector::Ones());
    const Vector half = 0.35 * across(random.direction(), Vector::UnitZ()).normalized();
    steps += fmt::format(
        "  - vein: {{path: [{}, {}, {}], ink: gray, width: 0.02, taper: 0.8, branches: 2, halo: "
        "0.2, halo_width: 0.05}}\n",
        yamlOf(middle - half), yamlOf(middle + 0.1 * random.inBall()), yamlOf(middle + half));
    const Vector center = 0.8 * random.between(-Vector::Ones(), Vector::Ones());
    const std::string where =
        std::array{fmt::format("center: {}, radius: 0.25", yamlOf(center)),
                   fmt::format("min: {}, max: {}", yamlOf(center.array() - 0.2),
                               yamlOf(center.array() + 0.2)),
                   fmt::format("path: [{}, {}], radius: 0.08", yamlOf(center - half),
                               yamlOf(center + half))}
            .at(n % 3);
    steps += fmt::format("  - clouds: {{ink: tan, size: 0.2, where: {{{}, fade: 0.1}}}}\n", where);
  }
  return steps;
}

Figures measureLocalSteps(const std::string& stone) {
  const Sandbox box;
  box.write("directed.yaml", readFile(projectFile("scenes/" + stone + ".yaml")) + localSteps());
  const std::vector<double> seconds =
      medians({wholeProcess({"volume", box / "directed.yaml", "-o", "a.raw", "--size", "256"}),
               wholeProcess({"volume", stone, "-o", "a.raw", "--size", "256"})});
  return {{"seconds", seconds[0]}, {"over_plain", seconds[0] / seconds[1]}};
}

/// A picture that fills the bounds, beside default clouds. Reading the picture is timed apart.
Figures measurePicture(const std::string& keys, const Size& size) {
  Picture picture({4096, 4096});
  for (int y = 0; y < 4096; ++y) {
    for (int x = 0; x < 4096; ++x)
      picture.row(y)[x] = {std::uint8_t(x / 16), std::uint8_t(y / 16), std::uint8_t((x ^ y) / 16)};
  }
  const Sandbox box;
  const Binary png = encodePng(picture);
  box.write("a.png", std::string(png.bytes().begin(), png.bytes().end()));
  box.write("a.yaml", "steps: [picture: {file: a.png, width: 2" + keys + "}]");
  std::optional<Marble> pictured;
  const double reading = secondsFor([&] { pictured.emplace(Scene::load(box / "a.yaml")); });
  const Marble clouded = marbleOf("clouds: {ink: red}", {});
  std::vector<Color> voxels(size.cast<std::size_t>().prod());
  const auto timing = [&](const Marble& marble) -> std::function<double()> {
    return [&] {
      return secondsFor([&] {
        size.z() > 1 ? marble.fill(voxels, size) : void(slice(marble, {.size = size.x()}));
      });
    };
  };
  const std::vector<double> seconds = medians({timing(pictured.value()), timing(clouded)});
  return {
      {"seconds", seconds[0]}, {"over_clouds", seconds[0] / seconds[1]}, {"reading_s", reading}};
}

}  // namespace

void addDirectingBenchmarks() {
  for (const std::string stone : {"carrara", "calacatta-gold"})
    addMeasurement("directing/local/" + stone, [=] { return measureLocalSteps(stone); });
  addMeasurement("directing/picture/volume", [] { return measurePicture("", {256, 256, 256}); });
  addMeasurement("directing/picture/slice", [] { return measurePicture("", {2048, 2048, 1}); });
  addMeasurement("directing/stencil/volume", [] {
    return measurePicture(", ink: red", {256, 256, 256});
  });
}

}  // namespace marble3d::test
