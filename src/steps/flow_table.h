#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <vector>

#include "steps/tool.h"

namespace marble3d::steps {

/// An exact stroke's map as piecewise polynomials.
///
/// In the tool's frame a point moves by `advance` along the path and scales its distance from the
/// axis by 1 + `spread`. Both depend only on z and on `beside`, its distance from the axis less
/// the tool's radius. That half-plane is halved again and again until a polynomial fits each patch.
class FlowTable {
 public:
  static constexpr int kLowDegree = 3;
  static constexpr int kHighDegree = 5;
  static constexpr int kMostTerms = (kHighDegree + 1) * (kHighDegree + 2) / 2;

  enum class Fit : std::uint8_t {
    still,  ///< Nothing moves.
    lowDegree,
    highDegree,
    none,  ///< Too near the tool's own path for a polynomial: integrate.
  };

  /// Covers low ≤ (z, beside) < high.
  struct Patch {
    std::array<float, 2> low;
    std::array<float, 2> high;
    std::array<float, 2> scale;  ///< With `shift`, maps the patch onto (u, v) in [-1, 1]².
    std::array<float, 2> shift;
    Fit fit;
    /// Of u^i v^j in Horner's order: i falls from the degree, and within each i so does j.
    std::array<float, kMostTerms> advance;
    std::array<float, kMostTerms> spread;
  };

  explicit FlowTable(const Stroke& stroke);

  /// Outside these corners nothing moves.
  [[nodiscard]] const std::array<float, 2>& low() const { return low_; }
  [[nodiscard]] const std::array<float, 2>& high() const { return high_; }

  [[nodiscard]] const Patch& patchAt(float z, float beside) const {
    const int column = static_cast<int>(std::floor(z * kSlotsPerReach)) - firstSlot_[0];
    const int row = static_cast<int>(std::floor(beside * kSlotsPerReach)) - firstSlot_[1];
    Link link = slots_[row * columns_ + column];
    while (link < 0) {
      const Fork& fork = forks_[~link];
      link = fork.halves[(fork.axis == 0 ? z : beside) < fork.at ? 0 : 1];
    }
    return patches_[link];
  }

 private:
  /// A power of two, like the side of every patch, so that finding a patch involves no rounding.
  static constexpr float kSlotsPerReach = 2;

  /// An index into patches_, or the complement of one into forks_.
  using Link = std::int16_t;

  struct Fork {
    float at;
    int axis;
    std::array<Link, 2> halves;
  };

  Link cover(const Stroke& stroke, const std::array<float, 2>& low,
             const std::array<float, 2>& high);
  void fillSlots(Link link, const std::array<float, 2>& low, const std::array<float, 2>& high);

  std::array<float, 2> low_{};
  std::array<float, 2> high_{};
  std::array<int, 2> firstSlot_{};
  int columns_ = 0;
  std::vector<Link> slots_;  ///< A uniform grid that skips the top of the tree.
  std::vector<Fork> forks_;
  std::vector<Patch> patches_;
};

/// The tables of a scene. Tools that differ only in place and scale share one.
class FlowTables {
 public:
  /// Builds them in parallel. Past a fixed number, the tools of least reach go without.
  explicit FlowTables(std::vector<const Tool*> tools);

  /// Null if the tool has no table.
  [[nodiscard]] const FlowTable* find(const Tool& tool) const;

 private:
  std::map<Stroke, std::unique_ptr<const FlowTable>> tables_;
};

constexpr int kNodesPerSide = 8;
using NodeValues = Eigen::Matrix<float, kNodesPerSide, kNodesPerSide>;

/// Integrates the flow from the nodes of a patch, given by z and their distance q from the axis.
void followNodes(const Stroke& stroke, const NodeValues& z, const NodeValues& q,
                 NodeValues& advance, NodeValues& spread);

}  // namespace marble3d::steps
