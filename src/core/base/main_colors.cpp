#include "core/base/main_colors.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <bit>
#include <unordered_map>

#include "core/base/color.h"
#include "core/base/parallel.h"

namespace marble3d {
namespace {

/// Björn Ottosson's space, in which equal distances look about equal.
using Oklab = Eigen::Vector3f;

const Eigen::Matrix3f kConesFromLinear{{0.4122214708F, 0.5363325363F, 0.0514459929F},
                                       {0.2119034982F, 0.6806995451F, 0.1073969566F},
                                       {0.0883024619F, 0.2817188376F, 0.6299787005F}};
const Eigen::Matrix3f kOklabFromCones{{0.2104542553F, 0.7936177850F, -0.0040720468F},
                                      {1.9779984951F, -2.4285922050F, 0.4505937099F},
                                      {0.0259040371F, 0.7827717662F, -0.8086757660F}};

Oklab toOklab(Color color) {
  const Eigen::Vector3f linear = toLinear(Color{color.red, color.green, color.blue}).head<3>();
  const Eigen::Vector3f cones = kConesFromLinear * linear;
  return kOklabFromCones * cones.unaryExpr([](float cone) { return std::cbrt(cone); });
}

Color fromOklab(const Oklab& color) {
  const Eigen::Vector3f cones = (kOklabFromCones.inverse() * color).array().cube();
  const Eigen::Vector3f linear = kConesFromLinear.inverse() * cones;
  return toColor({linear[0], linear[1], linear[2], 1});
}

/// Some pixels that are alike: their mean, and how many they are.
struct Shade {
  Oklab color = Oklab::Zero();
  float weight = 0;

  void add(const Shade& other) {
    weight += other.weight;
    color += (other.color - color) * (other.weight / weight);
  }
};

/// Every different colour, unless there are so many that neighbours must be merged.
std::vector<Shade> shadesOf(std::span<const Color> pixels) {
  constexpr std::size_t kMostShades = 16384;
  std::vector<std::uint32_t> codes;
  for (const Color pixel : pixels) {
    if (!isMostlyClear(pixel))
      codes.push_back(std::bit_cast<std::uint32_t>(Color{pixel.red, pixel.green, pixel.blue}));
  }
  std::ranges::sort(codes);
  for (std::uint32_t kept = 0xFF;; kept = kept << 1U & 0xFFU) {
    std::unordered_map<std::uint32_t, std::size_t> places;
    std::vector<Shade> shades;
    for (auto run = codes.begin(); run != codes.end() && shades.size() <= kMostShades;) {
      const auto end = std::upper_bound(run, codes.end(), *run);
      const auto [place, isNew] = places.try_emplace(*run & kept * 0x01010101U, shades.size());
      if (isNew) shades.emplace_back();
      shades[place->second].add(
          {toOklab(std::bit_cast<Color>(*run)), static_cast<float>(end - run)});
      run = end;
    }
    if (shades.size() <= kMostShades) return shades;
  }
}

struct Cluster {
  std::span<Shade> shades;
  Shade mean;
  Eigen::Matrix3f scatter = Eigen::Matrix3f::Zero();

  explicit Cluster(std::span<Shade> members) : shades(members) {
    for (const Shade& shade : shades) mean.add(shade);
    for (const auto& [color, weight] : shades)
      scatter += weight * (color - mean.color) * (color - mean.color).transpose();
  }

  [[nodiscard]] float error() const { return shades.size() > 1 ? scatter.trace() : -1; }
};

/// Cuts the worst cluster across its longest direction, again and again.
std::vector<Oklab> firstGuess(std::span<Shade> shades, std::size_t count) {
  std::vector<Cluster> clusters{Cluster(shades)};
  while (clusters.size() < std::min(count, shades.size())) {
    Cluster& worst = *std::ranges::max_element(clusters, {}, &Cluster::error);
    const Oklab longest = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3f>()
                              .computeDirect(worst.scatter)
                              .eigenvectors()
                              .col(2);
    const std::span<Shade> all = worst.shades;
    const auto upper = std::stable_partition(all.begin(), all.end(), [&](const Shade& shade) {
      return (shade.color - worst.mean.color).dot(longest) < 0;
    });
    const std::size_t below = std::clamp<std::size_t>(upper - all.begin(), 1, all.size() - 1);
    worst = Cluster(all.first(below));
    clusters.emplace_back(all.subspan(below));
  }
  std::vector<Oklab> centers(clusters.size());
  std::ranges::transform(clusters, centers.begin(),
                         [](const Cluster& cluster) { return cluster.mean.color; });
  return centers;
}

int nearestOf(const std::vector<Oklab>& colors, const Oklab& wanted) {
  std::pair<float, int> best{INFINITY, 0};
  for (int n = 0; n < std::ssize(colors); ++n)
    best = std::min(best, {(colors[n] - wanted).squaredNorm(), n});
  return best.second;
}

}  // namespace

std::vector<Color> mainColors(std::span<const Color> pixels, std::size_t count) {
  constexpr int kRounds = 6;
  std::vector<Shade> shades = shadesOf(pixels);
  if (shades.empty()) return {};
  std::vector<Oklab> centers = firstGuess(shades, count);
  std::vector<Shade> means;
  std::vector<int> owners(shades.size());
  for (int round = 0; round < kRounds; ++round) {
    parallelFor(std::size_t{0}, shades.size(),
                [&](std::size_t n) { owners[n] = nearestOf(centers, shades[n].color); });
    means.assign(centers.size(), {});
    for (std::size_t n = 0; n < shades.size(); ++n) means[owners[n]].add(shades[n]);
    for (std::size_t n = 0; n < means.size(); ++n)
      centers[n] = means[n].weight > 0 ? means[n].color : centers[n];
  }
  // A flat ground keeps its own colour, and is not tinted by the edges that join it.
  for (std::size_t n = 0; n < shades.size(); ++n) {
    if (2 * shades[n].weight > means[owners[n]].weight) means[owners[n]].color = shades[n].color;
  }
  std::ranges::stable_sort(means, std::greater(), &Shade::weight);
  std::vector<Color> colors;
  for (const Shade& mean : means) {
    if (mean.weight > 0) colors.push_back(fromOklab(mean.color));
  }
  return colors;
}

std::vector<int> nearestColors(std::span<const Color> pixels, std::span<const Color> colors) {
  constexpr std::size_t kRun = 4096;
  std::vector<Oklab> choices(colors.size());
  std::ranges::transform(colors, choices.begin(), toOklab);
  std::vector<int> indices(pixels.size());
  parallelFor(std::size_t{0}, pixels.size(), kRun, [&](std::size_t first) {
    for (std::size_t n = first; n < std::min(first + kRun, pixels.size()); ++n) {
      const bool repeats = n > first && pixels[n] == pixels[n - 1];
      indices[n] = repeats ? indices[n - 1] : nearestOf(choices, toOklab(pixels[n]));
    }
  });
  return indices;
}

}  // namespace marble3d
