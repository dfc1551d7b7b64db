#include "studio/bake/unwrap/segmentation.h"

#include <map>
#include <queue>
#include <utility>

#include "core/base/parallel.h"
#include "studio/model/groups.h"
#include "studio/model/weld.h"

namespace marble3d {
namespace {

/// A patch with more than this share of the surface is worth its own gutter, and joins another
/// only if it faces that one's axis well.
constexpr double kLargeShare = 0.004;
constexpr double kGoodFacing = 0.7;

/// To the faces and corners of a cube. No direction is more than 36° from one.
std::vector<Vector> fixedAxes() {
  std::vector<Vector> axes = unitCube().positions;
  for (Vector& corner : axes) corner.normalize();
  for (int n = 0; n < 3; ++n) axes.insert(axes.begin(), {Vector::Unit(n), -Vector::Unit(n)});
  return axes;
}

/// The noise of a scan would otherwise make ragged patches. Creases are not blurred.
std::vector<Vector> blurredNormals(const Surface& surface) {
  constexpr int kRounds = 3;
  std::vector<Vector> now = surface.normals;
  std::vector<Vector> next(now.size());
  for (int round = 0; round < kRounds; ++round) {
    parallelFor(std::size_t{0}, now.size(), [&](std::size_t n) {
      Vector sum = surface.areas[n] * now[n];
      for (const std::uint32_t twin : std::span(surface.adjacency.twins).subspan(3 * n, 3)) {
        if (twin != kNoIndex && (now[n].isZero(0) || now[n].dot(now[twin / 3]) > kLeastFacing))
          sum += surface.areas[twin / 3] * now[twin / 3];
      }
      next[n] = sum.normalized();
    });
    std::swap(now, next);
  }
  return now;
}

/// For each triangle, the axis nearest to its blurred normal, of those that it faces itself.
std::vector<std::uint8_t> chooseAxes(const Surface& surface, std::span<const Vector> axes) {
  const std::vector<Vector> blurred = blurredNormals(surface);
  std::vector<std::uint8_t> chosen(blurred.size());
  parallelFor(std::uint32_t{0}, static_cast<std::uint32_t>(chosen.size()), [&](std::uint32_t n) {
    double best = -2;
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      const double nearness = blurred[n].dot(axes[axis]);
      if (nearness <= best || facingOf(surface, {&n, 1}, axes[axis]) < kLeastFacing) continue;
      best = nearness;
      chosen[n] = static_cast<std::uint8_t>(axis);
    }
  });
  return chosen;
}

class PatchMerger {
 public:
  explicit PatchMerger(const Surface& surface)
      : surface_(&surface), patchOf_(surface.areas.size(), kNoIndex) {
    const std::vector<Vector> axes = fixedAxes();
    const std::vector<std::uint8_t> chosen = chooseAxes(surface, axes);
    DisjointSets alike(chosen.size());
    for (std::uint32_t side = 0; side < 3 * chosen.size(); ++side) {
      const std::uint32_t twin = surface.adjacency.twins[side];
      if (twin < side && chosen[twin / 3] == chosen[side / 3]) alike.join(side / 3, twin / 3);
    }
    for (std::uint32_t n = 0; n < chosen.size(); ++n) {
      if (isCollapsed(surface.adjacency.welded[n])) continue;
      std::uint32_t& patch = patchOf_[alike.rootOf(n)];
      if (patch == kNoIndex) {
        patch = static_cast<std::uint32_t>(patches_.size());
        patches_.push_back({{}, axes[chosen[n]]});
        areas_.push_back(0);
      }
      patchOf_[n] = patch;
      patches_[patch].triangles.push_back(n);
      areas_[patch] += surface.areas[n];
    }
  }

  /// The smallest go first.
  std::vector<Patch> merged() && {
    using Entry = std::pair<double, std::uint32_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> waiting;
    for (std::uint32_t patch = 0; patch < patches_.size(); ++patch)
      waiting.emplace(areas_[patch], patch);
    while (!waiting.empty()) {
      const auto [area, patch] = waiting.top();
      waiting.pop();
      if (areas_[patch] > area) {
        waiting.emplace(areas_[patch], patch);
      } else if (const std::uint32_t host = hostFor(patch); host != kNoIndex) {
        for (const std::uint32_t triangle : std::exchange(patches_[patch].triangles, {})) {
          patchOf_[triangle] = host;
          patches_[host].triangles.push_back(triangle);
        }
        areas_[host] += area;
      }
    }
    std::erase_if(patches_, [](const Patch& patch) { return patch.triangles.empty(); });
    return std::move(patches_);
  }

 private:
  /// Among the neighbours whose axis the patch faces, returns the one with the longest shared
  /// border.
  [[nodiscard]] std::uint32_t hostFor(std::uint32_t patch) const {
    const std::vector<std::uint32_t>& triangles = patches_[patch].triangles;
    std::map<std::uint32_t, double> borders;
    for (const std::uint32_t triangle : triangles) {
      for (std::uint32_t side = 3 * triangle; side < 3 * triangle + 3; ++side) {
        const std::uint32_t twin = surface_->adjacency.twins[side];
        if (twin == kNoIndex || patchOf_[twin / 3] == patch) continue;
        borders[patchOf_[twin / 3]] +=
            (surface_->cornerAt(side) - surface_->cornerAt(Adjacency::next(side))).norm();
      }
    }
    std::vector<std::pair<double, std::uint32_t>> hosts;
    hosts.reserve(borders.size());
    for (const auto& [other, length] : borders) hosts.emplace_back(-length, other);
    std::ranges::sort(hosts);
    constexpr std::size_t kMostTries = 8;
    const double needed = areas_[patch] > kLargeShare * surface_->area ? kGoodFacing : kLeastFacing;
    for (const auto& [length, host] : std::span(hosts).first(std::min(hosts.size(), kMostTries))) {
      if (facingOf(*surface_, triangles, patches_[host].axis) >= needed) return host;
    }
    return kNoIndex;
  }

  const Surface* surface_;
  std::vector<std::uint32_t> patchOf_;
  std::vector<Patch> patches_;
  std::vector<double> areas_;
};

}  // namespace

std::vector<Patch> findPatches(const Surface& surface) { return PatchMerger(surface).merged(); }

}  // namespace marble3d
