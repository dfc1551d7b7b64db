#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "core/cpu/batch.h"
#include "core/steps/steps.h"

namespace marble3d::simd {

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

  /// A place in the table, as a column and a row of the smallest patches: 16 bits each.
  using Key = std::uint32_t;
  static constexpr unsigned kRowShift = 16;
  static constexpr float kKeysPerReach = 32;

  /// A patch's sides are powers of two, so the patch covers the keys for which (key & mask) ==
  /// first.
  struct Patch {
    Key first;
    Key mask;
    std::array<float, 2> scale;  ///< With `shift`, maps the patch onto (u, v) in [-1, 1]².
    std::array<float, 2> shift;
    Fit fit;
    /// The coefficients of u^i v^j in Horner's order: i falls from the degree, and within each i so
    /// does j.
    std::array<float, kMostTerms> advance;
    std::array<float, kMostTerms> spread;
  };

  /// Strokes that differ by less than this many reaches are the same to a float.
  static constexpr double kSameLength = 0x1p-20;

  explicit FlowTable(const Stroke& stroke);

  [[nodiscard]] const Stroke& stroke() const { return stroke_; }

  /// Outside these corners nothing moves.
  [[nodiscard]] const std::array<float, 2>& low() const { return low_; }
  [[nodiscard]] const std::array<float, 2>& high() const { return high_; }

  /// Where key 0 is.
  [[nodiscard]] const std::array<float, 2>& origin() const { return origin_; }

  [[nodiscard]] const Patch& patchAt(Key key) const {
    Link link = slots_[slotOf(key)];
    while (link < 0) {
      const Fork& fork = forks_[~link];
      link = fork.halves[(key & fork.bit) != 0 ? 1 : 0];
    }
    return patches_[link];
  }

 private:
  static constexpr unsigned kKeysPerSlot = 8;

  /// An index into patches_, or the complement of one into forks_.
  using Link = std::int16_t;

  struct Fork {
    Key bit;
    std::array<Link, 2> halves;
  };

  [[nodiscard]] Key keyOf(float z, float beside) const;
  [[nodiscard]] std::size_t slotOf(Key key) const {
    return (key >> kRowShift) / kKeysPerSlot * columns_ +
           static_cast<std::uint16_t>(key) / kKeysPerSlot;
  }

  Link cover(const Stroke& stroke, const std::array<float, 2>& low,
             const std::array<float, 2>& high);
  void fillSlots(Link link, const Patch& patch);

  Stroke stroke_;
  std::array<float, 2> low_{};
  std::array<float, 2> high_{};
  std::array<float, 2> origin_{};
  std::size_t columns_ = 0;
  std::vector<Link> slots_;  ///< A uniform grid that skips the top of the tree.
  std::vector<Fork> forks_;
  std::vector<Patch> patches_;
};

/// The tables of a scene. Tools that differ only in place and scale share one.
class FlowTables {
 public:
  /// Builds them in parallel. Past a fixed number, the tools of least reach go without.
  explicit FlowTables(std::span<const Step> all);

  /// Null if the tool has no table. Where many tools share a few, its length may be up to a
  /// sixteenth of a reach off the tool's.
  [[nodiscard]] std::shared_ptr<const FlowTable> find(const Tool& tool) const;

 private:
  [[nodiscard]] Stroke keyOf(const Tool& tool) const;

  std::map<Stroke, std::shared_ptr<const FlowTable>> tables_;
  bool sharesLengths_ = false;
};

constexpr int kNodesPerSide = 8;
using NodeValues = Eigen::Matrix<float, kNodesPerSide, kNodesPerSide>;

/// Integrates the flow from the nodes of a patch, given by z and their distance q from the axis.
void followNodes(const Stroke& stroke, const NodeValues& z, const NodeValues& q,
                 NodeValues& advance, NodeValues& spread);

}  // namespace marble3d::simd
