#include "support/measures.h"

#include <fmt/core.h>
#include <hwy/targets.h>

#include <Eigen/LU>
#include <algorithm>

#include "core/base/decode_picture.h"
#include "core/base/geometry.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/sampling/points.h"

namespace marble3d::test {

const char* const kLopsided = R"(
bounds: {min: [1, -3, 0.5], max: [4, -1, 2]}
inks:
  ivory: "#f2ecdf"
  slate: {color: "#39424e", opacity: 0.8}
  gold: {color: "#d9a93f", metallic: 1, roughness: 0.4}
  rust: "#b5532a"
background: ivory
steps:
  - drop: {center: [1.8, -2.4, 1], radius: 0.7, ink: slate}
  - drop: {center: [3.2, -1.5, 1.6], radius: 0.5, ink: gold}
  - drop: {center: [3.4, -2.7, 0.8], radius: 0.4, ink: rust}
  - stroke: {from: [1.2, -2.8, 0.7], to: [3.5, -1.6, 1.5], reach: 0.25}
)";

Marble marbleOf(const std::string& steps, const Quality& quality, const std::string& keys) {
  return Marble(Scene::parse(fmt::format("{}\nsteps: [{}]", keys, steps)), quality);
}

std::vector<double> blacknessAt(const Marble& marble, const Points& points) {
  std::vector<double> shares;
  for (const FloatColor& color : marble.floatColors(points)) shares.push_back(1 - color.red);
  return shares;
}

Points randomPoints(std::size_t count, double halfSide, std::uint64_t seed) {
  Random random(seed);
  Points points(count);
  for (Vector& point : points) point = halfSide * random.between(-Vector::Ones(), Vector::Ones());
  return points;
}

Points originsOf(const std::vector<Sample>& samples) {
  Points origins;
  for (const Sample& sample : samples) origins.push_back(sample.origin);
  return origins;
}

double distanceWithin(const Points& a, const Points& b, double fraction) {
  std::vector<double> distances;
  for (std::size_t n = 0; n < std::max(a.size(), b.size()); ++n) {
    distances.push_back((a.at(n) - b.at(n)).norm());
    if (!std::isfinite(distances.back())) return INFINITY;
  }
  std::ranges::sort(distances);
  return distances.at(std::lround(std::ceil(fraction * static_cast<double>(a.size()))) - 1);
}

std::vector<double> volumeChanges(const Marble& marble, const Points& points) {
  constexpr double kStep = 1e-6;
  std::vector<Eigen::Matrix3d> jacobians(points.size());
  for (int axis = 0; axis < 3; ++axis) {
    Points probes;
    for (const Vector& point : points) {
      for (const double side : {kStep, -kStep})
        probes.emplace_back(point + side * Vector::Unit(axis));
    }
    probes = marble.forward(probes);
    for (std::size_t n = 0; n < points.size(); ++n)
      jacobians[n].col(axis) = (probes[2 * n] - probes[2 * n + 1]) / (2 * kStep);
  }
  std::vector<double> changes(points.size());
  std::ranges::transform(jacobians, changes.begin(),
                         [](const auto& matrix) { return matrix.determinant(); });
  return changes;
}

Seams seamsOf(const Marble& marble) {
  constexpr std::size_t kCount = 256;
  const Box box = toBox(marble.scene().bounds());
  const Axes& tiled = marble.scene().tiledAxes();
  const auto repeats = [&](int axis) { return tiled.at(axis) || tiled == Axes{}; };
  Points here = randomPoints(kCount);
  for (Vector& point : here) point = box.center() + point.cwiseProduct(box.sizes()) / 2;
  const auto driftBetween = [&](Points a, const Points& b) {
    for (std::size_t n = 0; n < kCount; ++n) {
      const Vector boxes = (a[n] - b[n]).cwiseQuotient(box.sizes()).array().round();
      for (int axis = 0; axis < 3; ++axis)
        a[n][axis] -= repeats(axis) ? boxes[axis] * box.sizes()[axis] : 0;
    }
    return distanceWithin(a, b);
  };
  const auto backward = [&](const Points& points) {
    return originsOf(traceBackward(CompiledScene::of(marble), points, Paint::dropsOnly));
  };
  Seams seams;
  for (int axis = 0; axis < 3; ++axis) {
    if (!repeats(axis)) continue;
    Points there = here;
    Points below = here;
    Points above = here;
    for (std::size_t n = 0; n < kCount; ++n) {
      there[n][axis] += (n % 2 == 0 ? 1 : -2) * box.sizes()[axis];
      below[n][axis] = box.max()[axis] - 1e-6;
      above[n][axis] = box.max()[axis] + 1e-6;
    }
    seams.drift = std::max({seams.drift, driftBetween(marble.forward(here), marble.forward(there)),
                            driftBetween(backward(here), backward(there))});
    seams.tear = std::max(seams.tear, distanceWithin(marble.forward(below), marble.forward(above)));
    const std::vector<Sample> a = marble.sample(here);
    const std::vector<Sample> b = marble.sample(there);
    double repainted = 0;
    for (std::size_t n = 0; n < kCount; ++n)
      repainted += difference(a[n].color, b[n].color) > 2 ? 1 : 0;
    seams.repainted = std::max(seams.repainted, repainted / kCount);
  }
  return seams;
}

Table::Table(const std::string& text) {
  std::vector<std::string_view> header;
  for (std::string_view line : split(text, '\n')) {
    if (line.ends_with('\r')) line.remove_suffix(1);
    const std::vector<std::string_view> cells = split(line, ',');
    for (std::size_t n = 0; n < header.size() && !line.empty(); ++n)
      columns_[std::string(header[n])].emplace_back(cells.at(n));
    if (header.empty()) header = cells;
  }
}

Points Table::points(const std::string& prefix) const {
  Points points(column(prefix + "x").size());
  for (int axis = 0; axis < 3; ++axis) {
    for (std::size_t n = 0; n < points.size(); ++n)
      points[n][axis] = std::stod(column(prefix + "xyz"[axis])[n]);
  }
  return points;
}

void forEachInstructionSet(const std::function<void(const std::string& name)>& work) {
  auto targets = hwy::SupportedAndGeneratedTargets();
  if (const char* only = std::getenv("MARBLE3D_INSTRUCTION_SET")) {
    std::erase_if(targets,
                  [&](auto target) { return hwy::TargetName(target) != std::string(only); });
    if (targets.empty()) throw std::runtime_error(fmt::format("there is no {} here", only));
  }
  for (const auto target : targets) {
    hwy::SetSupportedTargetsForTest(target);
    work(hwy::TargetName(target));
  }
  hwy::SetSupportedTargetsForTest(0);
}

int difference(Color a, Color b) {
  return std::max({std::abs(a.red - b.red), std::abs(a.green - b.green), std::abs(a.blue - b.blue),
                   std::abs(a.alpha - b.alpha)});
}

std::vector<Color> colorsIn(std::string_view bytes) {
  const auto* first = reinterpret_cast<const Color*>(bytes.data());
  return {first, first + bytes.size() / sizeof(Color)};
}

Picture pictureIn(const fs::path& file) {
  return decodePicture(bytesOf(readFile(file)), utf8Of(file)).value();
}

std::vector<Color> voxelsOf(const Sampler& marble, const Size& size) {
  std::vector<Color> voxels(size.cast<std::size_t>().prod());
  marble.fill(voxels, size);
  return voxels;
}

std::string ballObj(int rings, const Vector& center, double radius) {
  std::string obj;
  const int columns = 2 * rings + 1;
  for (int ring = 0; ring <= rings; ++ring) {
    for (int column = 0; column < columns; ++column) {
      const double u = column / (columns - 1.0);
      const double v = static_cast<double>(ring) / rings;
      const double across = std::sin(v * kRadiansPerTurn / 2);
      const Vector p = center + radius * Vector(across * std::sin(u * kRadiansPerTurn),
                                                -std::cos(v * kRadiansPerTurn / 2),
                                                across * std::cos(u * kRadiansPerTurn));
      obj += fmt::format("v {:.7f} {:.7f} {:.7f}\nvt {} {}\n", p.x(), p.y(), p.z(), 0.05 + 0.9 * u,
                         0.1 + 0.8 * v);
      const int here = ring * columns + column + 1;
      if (ring == 0 || column == 0) continue;
      obj += fmt::format("f {0}/{0} {1}/{1} {2}/{2} {3}/{3}\n", here - columns - 1, here - columns,
                         here, here - 1);
    }
  }
  return obj;
}

Words stemsIn(const std::string& folder, const std::string& extension) {
  Words stems;
  for (const auto& entry : fs::directory_iterator(projectFile(folder))) {
    if (entry.path().extension() == extension) stems.push_back(utf8Of(entry.path().stem()));
  }
  std::ranges::sort(stems);
  return stems;
}

}  // namespace marble3d::test
