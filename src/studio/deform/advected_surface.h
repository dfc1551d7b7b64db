#pragma once

#include <optional>

#include "core/base/job.h"
#include "studio/model/subdivide.h"

namespace marble3d {

/// A surface as it starts out, and where its points go. It is refined where it starts, and each new
/// vertex is carried afresh, so every vertex lies exactly on the true surface.
class AdvectedSurface {
 public:
  using Carry = std::function<std::vector<Vector>(std::span<const Vector>)>;

  AdvectedSurface(Mesh start, Carry carry);

  [[nodiscard]] std::size_t triangles() const { return start_.triangles.size(); }

  /// Scores each edge by how much it needs splitting.
  void measure();

  /// Adds each score once for each triangle that has its edge.
  void listScores(std::vector<double>& ofSides) const;

  /// Splits the edges that the last measure() scored so high.
  void split(double leastScore);

  [[nodiscard]] Mesh result() const;

 private:
  using Ends = std::vector<std::array<std::uint32_t, 2>>;

  [[nodiscard]] std::vector<double> scoresOf(const Ends& ends) const;
  void flipWhereBetter();

  Mesh start_;
  double size_ = start_.box().diagonal().norm();
  Carry carry_;
  std::vector<Vector> carried_;
  std::optional<Edges> edges_;  ///< With `scores_`, until the next split.
  std::vector<double> scores_;
};

/// Splits the worst edges of all the surfaces, a share at a time, until the budget is spent.
void refine(std::vector<AdvectedSurface>& surfaces, std::size_t budget, const Job& job);

}  // namespace marble3d
