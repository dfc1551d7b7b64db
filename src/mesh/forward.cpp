#include "mesh/forward.h"

#include <algorithm>

#include "base/fail.h"
#include "mesh/subdivide.h"
#include "sampling/points.h"

namespace marble3d {
namespace {

/// A surface as it starts out, and where its points go.
class Sheet {
 public:
  using Carry = std::function<std::vector<Vector>(std::span<const Vector>)>;

  Sheet(Mesh start, Carry carry)
      : start_(std::move(start)), carry_(std::move(carry)), carried_(carry_(start_.positions)) {}

  [[nodiscard]] std::size_t triangles() const { return start_.triangles.size(); }

  /// Scores each edge, and adds the score to `ofSides` once for each triangle that has it.
  void measure(std::vector<double>& ofSides) {
    // How far its middle strays is what shows. Its length counts too, since a long edge can pass
    // right over a thin spike.
    constexpr double kLengthWeight = 0.04;
    if (!edges_) {
      edges_.emplace(start_);
      middles_.clear();
      for (const auto& [a, b] : edges_->ends)
        middles_.emplace_back((start_.positions[a] + start_.positions[b]) / 2);
      middles_ = carry_(middles_);
      scores_.clear();
      for (const auto& [a, b] : edges_->ends) {
        const double stray = (middles_[scores_.size()] - (carried_[a] + carried_[b]) / 2).norm();
        // A later drop tears the surface open at its centre, and no split mends that.
        const bool torn = (start_.positions[a] - start_.positions[b]).norm() < 1e-6 * size_;
        scores_.push_back(torn ? 0 : stray + kLengthWeight * (carried_[a] - carried_[b]).norm());
      }
    }
    for (const auto& sides : edges_->ofTriangles) {
      for (const std::uint32_t edge : sides) ofSides.push_back(scores_[edge]);
    }
  }

  void split(double leastScore) {
    if (std::ranges::max(scores_) < leastScore) return;
    for (std::size_t edge = 0; edge < scores_.size(); ++edge) {
      if (scores_[edge] >= leastScore) carried_.push_back(middles_[edge]);
    }
    splitEdges(start_, edges_.value(), scores_, leastScore);
    edges_.reset();
  }

  [[nodiscard]] Mesh result() const {
    Mesh mesh{.triangles = start_.triangles, .positions = carried_, .uvs = start_.uvs};
    mesh.findNormals();
    return mesh;
  }

 private:
  Mesh start_;
  double size_ = start_.box().diagonal().norm();
  Carry carry_;
  std::vector<Vector> carried_;

  // From the last measure().
  std::optional<Edges> edges_;
  std::vector<Vector> middles_;
  std::vector<double> scores_;
};

/// Splits the worst edges of all the sheets, a share at a time, until the budget is spent.
void refine(std::vector<Sheet>& sheets, std::size_t budget, const Job& job) {
  std::size_t triangles = 0;
  for (const Sheet& sheet : sheets) triangles += sheet.triangles();
  if (triangles > budget) {
    refuse("this starts with {} triangles, which is over the budget; raise --triangles", triangles);
  }
  constexpr std::size_t kBytesPerTriangle = 300;
  requireMemory("this budget of triangles", budget * kBytesPerTriangle);
  while (triangles < budget) {
    std::vector<double> scores;
    for (Sheet& sheet : sheets) sheet.measure(scores);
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
    for (Sheet& sheet : sheets) sheet.split(least);
    job.progress(static_cast<double>(triangles) / static_cast<double>(budget));
  }
  job.progress(1);
}

/// Takes a point of the unit cube's surface to the boundary of a drop as it lands. A cylinder is
/// cut off where it leaves the ball around the bounds.
Vector onDrop(const steps::Drop& drop, const Vector& onCube, double halfDiagonal) {
  if (!drop.axis) return drop.center + drop.radius * onCube.normalized();
  const Vector x = perpendicular(*drop.axis);
  const Eigen::Vector2d disc =
      onCube.head<2>().normalized() * onCube.head<2>().cwiseAbs().maxCoeff();
  return across(drop.center, *drop.axis) + halfDiagonal * onCube.z() * *drop.axis +
         drop.radius * (disc.x() * x + disc.y() * drop.axis->cross(x));
}

}  // namespace

Mesh dropSurfaces(const Marble& marble, std::size_t triangles, const Job& job) {
  const Engine& engine = Engine::of(marble);
  const SceneData& scene = engine.data();
  const double halfDiagonal = scene.units.toSteps(scene.bounds.max).norm();
  std::vector<Sheet> sheets;
  std::vector<int> inks;
  for (std::size_t step = 0; step < scene.steps.size(); ++step) {
    const auto* drop = std::get_if<steps::Drop>(&scene.steps[step]);
    if (drop == nullptr) continue;
    inks.push_back(drop->rimInk);
    sheets.emplace_back(unitCube(), [&, drop, step](std::span<const Vector> onCube) {
      std::vector<Vector> points;
      for (const Vector& point : onCube)
        points.push_back(scene.units.toScene(onDrop(*drop, point, halfDiagonal)));
      return carryForward(engine, points, step + 1);
    });
  }
  if (sheets.empty()) {
    refuse("{}: has no drops, and only drops have surfaces; 'deform' carries a mesh of your own",
           scene.source.name);
  }
  refine(sheets, triangles, job);

  Mesh all;
  for (std::size_t n = 0; n < sheets.size(); ++n) {
    Mesh surface = sheets[n].result();
    surface.colors.assign(surface.positions.size(), scene.inks[inks[n]].color);
    surface.inks.assign(surface.positions.size(), inks[n]);
    surface.parts.assign(surface.positions.size(), static_cast<int>(n));
    all.append(surface);
  }
  return all;
}

Mesh deform(const Marble& marble, Mesh mesh, const Eigen::Affine3d& toScene, std::size_t triangles,
            const Job& job) {
  mesh.transform(toScene);
  std::vector<Sheet> sheets;
  sheets.emplace_back(std::move(mesh),
                      [&](std::span<const Vector> points) { return marble.forward(points); });
  refine(sheets, triangles, job);
  Mesh carried = sheets.front().result();
  for (const Sample& sample : marble.sample(carried.positions)) {
    carried.colors.push_back(sample.color);
    carried.inks.push_back(sample.ink);
  }
  carried.transform(toScene.inverse());
  return carried;
}

}  // namespace marble3d
