#include "studio/deform/advected_surface.h"

#include <algorithm>

#include "core/base/fail.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"

namespace marble3d {

AdvectedSurface::AdvectedSurface(Mesh start, Carry carry)
    : start_(std::move(start)), carry_(std::move(carry)), carried_(carry_(start_.positions)) {}

void AdvectedSurface::measure() {
  constexpr int kRoundsOfFlips = 3;
  for (int round = 0; !edges_; ++round) {
    scores_ = scoresOf(edges_.emplace(start_).ends);
    if (round < kRoundsOfFlips) flipWhereBetter();
  }
}

void AdvectedSurface::listScores(std::vector<double>& ofSides) const {
  for (const auto& sides : edges_->ofTriangles) {
    for (const std::uint32_t edge : sides) ofSides.push_back(scores_[edge]);
  }
}

void AdvectedSurface::split(double leastScore) {
  if (std::ranges::max(scores_) < leastScore) return;
  splitEdges(start_, *edges_, scores_, leastScore);
  const std::vector<Vector> added = carry_(std::span(start_.positions).subspan(carried_.size()));
  carried_.insert(carried_.end(), added.begin(), added.end());
  edges_.reset();
}

Mesh AdvectedSurface::result() const {
  Mesh mesh{.triangles = start_.triangles, .positions = carried_, .uvs = start_.uvs};
  mesh.findNormals();
  return mesh;
}

/// An edge's length adds to its score, since a long edge can pass right over a thin spike.
std::vector<double> AdvectedSurface::scoresOf(const Ends& ends) const {
  constexpr double kLengthWeight = 0.04;
  constexpr double kSlideWeight = 0.1;
  std::vector<Vector> middles;
  for (const auto& [a, b] : ends)
    middles.emplace_back((start_.positions[a] + start_.positions[b]) / 2);
  middles = carry_(middles);
  std::vector<double> scores;
  for (const auto& [a, b] : ends) {
    const Vector chord = carried_[b] - carried_[a];
    Vector stray = middles[scores.size()] - (carried_[a] + carried_[b]) / 2;
    const double slide = stray.dot(chord) / chord.squaredNorm();
    if (std::abs(slide) < 0.5) stray -= (1 - kSlideWeight) * slide * chord;
    // A later drop tears the surface open at its centre, and no split mends that.
    const bool torn = (start_.positions[a] - start_.positions[b]).norm() < 1e-6 * size_;
    scores.push_back(torn ? 0 : stray.norm() + kLengthWeight * chord.norm());
  }
  return scores;
}

/// Splitting alone leaves ever more long edges across each fold. This turns them to lie along it.
void AdvectedSurface::flipWhereBetter() {
  const std::vector<Flip> flips = possibleFlips(start_, *edges_);
  Ends others;
  for (const Flip& possible : flips) others.push_back(possible.otherEnds);
  const std::vector<double> scores = scoresOf(others);
  std::vector<bool> changed(triangles());
  for (std::size_t n = 0; n < flips.size(); ++n) {
    const auto [first, second] = flips[n].triangles;
    if (scores[n] >= scores_[flips[n].edge] || changed[first] || changed[second]) continue;
    flip(start_, flips[n]);
    changed[first] = changed[second] = true;
    edges_.reset();
  }
}

void refine(std::vector<AdvectedSurface>& surfaces, std::size_t budget, const Job& job) {
  std::size_t triangles = 0;
  for (const AdvectedSurface& surface : surfaces) triangles += surface.triangles();
  if (triangles > budget) {
    refuse("the mesh starts with {} triangles, which is over the budget; raise `triangles`",
           triangles);
  }
  constexpr std::size_t kBytesPerTriangle = 300;
  requireMemory("this budget of triangles", budget * kBytesPerTriangle);
  while (triangles < budget) {
    std::vector<double> scores;
    parallelFor(std::size_t{0}, surfaces.size(), [&](std::size_t n) { surfaces[n].measure(); });
    for (const AdvectedSurface& surface : surfaces) surface.listScores(scores);
    const auto last = scores.begin() + std::min(triangles / 2, budget - triangles - 1);
    std::ranges::nth_element(scores, last, std::greater());
    // Equal scores go together: the two sides of an edge, or of a seam in the UVs.
    double least = std::max(*last, std::numeric_limits<double>::min());
    const auto added = [&] {
      return static_cast<std::size_t>(
          std::ranges::count_if(scores, [&](double s) { return s >= least; }));
    };
    if (triangles + added() > budget) least = std::nextafter(least, 2 * least);
    if (added() == 0) break;
    triangles += added();
    parallelFor(std::size_t{0}, surfaces.size(), [&](std::size_t n) { surfaces[n].split(least); });
    job.progress(static_cast<double>(triangles) / static_cast<double>(budget));
  }
  job.progress(1);
}

}  // namespace marble3d
