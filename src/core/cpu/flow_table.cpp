#include "core/cpu/flow_table.h"

#include <algorithm>
#include <mutex>
#include <numbers>
#include <span>

#include "core/base/parallel.h"

namespace marble3d::simd {
namespace {

// In reaches.
constexpr float kTolerance = 6e-5F;  // A bound on a patch's error; the usual error is a fifth.
constexpr float kRootSide = 4;
constexpr float kLeastSide = 1 / FlowTable::kKeysPerReach;
constexpr double kLargestTabulated = 64;  // Length or radius.

// These keep all tables together under about 100 MiB.
constexpr std::size_t kMostTables = 1024;
constexpr std::size_t kMostPatches = 2048;

/// Chebyshev interpolation on [-1, 1]² from a square of nodes.
struct Chebyshev {
  Eigen::Matrix<float, kNodesPerSide, 1> nodes;
  NodeValues analysis;   ///< Values at the nodes to coefficients.
  NodeValues monomials;  ///< Column n holds the coefficients of T_n.

  Chebyshev() : monomials(NodeValues::Identity()) {
    for (int n = 0; n < kNodesPerSide; ++n) {
      const double angle = std::numbers::pi * (n + 0.5) / kNodesPerSide;
      nodes[n] = static_cast<float>(std::cos(angle));
      for (int k = 0; k < kNodesPerSide; ++k) {
        analysis(k, n) = static_cast<float>(std::cos(k * angle) * (k == 0 ? 1 : 2) / kNodesPerSide);
      }
      if (n < 2) continue;
      monomials.col(n) = -monomials.col(n - 2);
      monomials.col(n).tail<kNodesPerSide - 1>() +=
          2 * monomials.col(n - 1).head<kNodesPerSide - 1>();
    }
  }
};

const Chebyshev& chebyshev() {
  static const Chebyshev basis;
  return basis;
}

NodeValues transformBothWays(const NodeValues& transform, const NodeValues& values) {
  const NodeValues half = transform.lazyProduct(values);
  return half.lazyProduct(transform.transpose());
}

/// The terms whose total degree is above `degree`.
NodeValues termsAbove(int degree, NodeValues terms) {
  for (int j = 0; j <= degree; ++j) terms.col(j).head(degree - j + 1).setZero();
  return terms;
}

void keepTerms(int degree, const NodeValues& series, std::span<float> kept) {
  const NodeValues powers =
      transformBothWays(chebyshev().monomials, series - termsAbove(degree, series));
  auto next = kept.begin();
  for (int i = degree; i >= 0; --i) {
    for (int j = degree - i; j >= 0; --j) *next++ = powers(i, j);
  }
}

/// Fits a patch. If no polynomial does, `roughAxis` is the one along which to halve it.
FlowTable::Patch fitPatch(const Stroke& stroke, const std::array<float, 2>& low,
                          const std::array<float, 2>& high, int& roughAxis) {
  FlowTable::Patch patch{0, 0, {}, {}, FlowTable::Fit::none, {}, {}};
  std::array<NodeValues, 2> at;
  for (int axis = 0; axis < 2; ++axis) {
    patch.scale[axis] = 2 / (high[axis] - low[axis]);
    patch.shift[axis] = -1 - low[axis] * patch.scale[axis];
    at[axis] = ((chebyshev().nodes.array() - patch.shift[axis]) / patch.scale[axis])
                   .replicate<1, kNodesPerSide>();
  }
  const NodeValues q = (at[1].transpose().array() + static_cast<float>(stroke.radius)).abs();
  NodeValues advance;
  NodeValues spread;
  followNodes(stroke, at[0], q.cwiseMax(1e-6F), advance, spread);
  if (advance.cwiseAbs().cwiseMax(spread.cwiseProduct(q).cwiseAbs()).maxCoeff() < kTolerance / 3) {
    patch.fit = FlowTable::Fit::still;
    return patch;
  }

  // No Chebyshev polynomial exceeds 1, so the terms that are dropped bound the error.
  advance = transformBothWays(chebyshev().analysis, advance);
  spread = transformBothWays(chebyshev().analysis, spread);
  const NodeValues weight = advance.cwiseAbs().cwiseMax(q.maxCoeff() * spread.cwiseAbs());
  const NodeValues dropped = termsAbove(FlowTable::kHighDegree, weight);
  if (!(dropped.sum() < kTolerance)) {
    roughAxis = dropped.bottomRows<4>().sum() > dropped.rightCols<4>().sum() ? 0 : 1;
    return patch;
  }
  const bool smooth = termsAbove(FlowTable::kLowDegree, weight).sum() < kTolerance;
  const int degree = smooth ? FlowTable::kLowDegree : FlowTable::kHighDegree;
  patch.fit = smooth ? FlowTable::Fit::lowDegree : FlowTable::Fit::highDegree;
  keepTerms(degree, advance, patch.advance);
  keepTerms(degree, spread, patch.spread);
  return patch;
}

/// With more different strokes than this, building tables would take longer than using them.
constexpr std::size_t kMostUnsharedTables = 48;

/// A table depends on its stroke alone, so scenes that are alive at once share it. An editor that
/// compiles each new text before it frees the last builds only the tables of the changed strokes.
std::shared_ptr<const FlowTable> sharedTableOf(const Stroke& stroke) {
  static std::mutex mutex;
  static std::map<Stroke, std::weak_ptr<const FlowTable>> alive;
  std::unique_lock lock(mutex);
  if (auto table = alive[stroke].lock()) return table;
  lock.unlock();
  auto table = std::make_shared<const FlowTable>(stroke);
  lock.lock();
  std::erase_if(alive, [](const auto& entry) { return entry.second.expired(); });
  alive[stroke] = table;
  return table;
}

}  // namespace

FlowTable::FlowTable(const Stroke& stroke) : stroke_(stroke) {
  const auto cutoff = static_cast<float>(Stroke::kCutoff);
  low_ = {-cutoff, -std::min(cutoff, static_cast<float>(stroke.radius))};
  high_ = {static_cast<float>(stroke.length) + cutoff, cutoff};

  std::array<int, 2> roots{};
  for (int axis = 0; axis < 2; ++axis) {
    origin_[axis] = std::floor(low_[axis] / kRootSide) * kRootSide;
    roots[axis] = static_cast<int>(std::ceil((double{high_[axis]} - origin_[axis]) / kRootSide));
  }
  constexpr auto kSlotsPerRoot = static_cast<std::size_t>(kRootSide * kKeysPerReach) / kKeysPerSlot;
  columns_ = roots[0] * kSlotsPerRoot;
  slots_.resize(columns_ * roots[1] * kSlotsPerRoot);
  for (int row = roots[1] - 1; row >= 0; --row) {
    for (int column = 0; column < roots[0]; ++column) {
      const std::array corner{origin_[0] + kRootSide * static_cast<float>(column),
                              origin_[1] + kRootSide * static_cast<float>(row)};
      cover(stroke, corner, {corner[0] + kRootSide, corner[1] + kRootSide});
    }
  }
  patches_.shrink_to_fit();
}

FlowTable::Key FlowTable::keyOf(float z, float beside) const {
  return static_cast<Key>((z - origin_[0]) * kKeysPerReach) |
         static_cast<Key>((beside - origin_[1]) * kKeysPerReach) << kRowShift;
}

FlowTable::Link FlowTable::cover(const Stroke& stroke, const std::array<float, 2>& low,
                                 const std::array<float, 2>& high) {
  int axis = 0;
  Patch patch = fitPatch(stroke, low, high, axis);
  patch.first = keyOf(low[0], low[1]);
  patch.mask = ~(keyOf(high[0] - kLeastSide, high[1] - kLeastSide) - patch.first);
  const float side = high[axis] - low[axis];
  if (patch.fit != Fit::none || side <= kLeastSide || patches_.size() >= kMostPatches) {
    const auto link = static_cast<Link>(patches_.size());
    patches_.push_back(patch);
    fillSlots(link, patch);
    return link;
  }
  std::array<float, 2> lowerHigh = high;
  std::array<float, 2> upperLow = low;
  lowerHigh[axis] = upperLow[axis] = low[axis] + side / 2;
  const Link lower = cover(stroke, low, lowerHigh);
  const Link upper = cover(stroke, upperLow, high);
  const auto link = static_cast<Link>(~forks_.size());
  forks_.push_back({keyOf(upperLow[0], upperLow[1]) - patch.first, {lower, upper}});
  // A slot that this fork cuts in two must start its search here.
  if (side * kKeysPerReach <= kKeysPerSlot) fillSlots(link, patch);
  return link;
}

void FlowTable::fillSlots(Link link, const Patch& patch) {
  const std::size_t first = slotOf(patch.first);
  const std::size_t last = slotOf(patch.first | ~patch.mask);
  for (std::size_t row = first; row <= last; row += columns_) {
    std::fill_n(&slots_[row], (last - first) % columns_ + 1, link);
  }
}

FlowTables::FlowTables(std::span<const Step> all) {
  std::vector<const Tool*> tools;
  forEachNested(all, [&](const Step& step) {
    const Tool* tool = std::get_if<Tool>(&step);
    if (tool != nullptr && tool->isLoneExactStroke() &&
        std::max(tool->stroke().length, tool->stroke().radius) <= kLargestTabulated)
      tools.push_back(tool);
  });
  std::ranges::stable_sort(tools, std::greater(), &Tool::reach);
  const auto makeRoom = [&] {
    tables_.clear();
    for (const Tool* tool : tools) {
      if (tables_.size() < kMostTables) tables_[keyOf(*tool)];
    }
  };
  makeRoom();
  sharesLengths_ = tables_.size() > kMostUnsharedTables;
  if (sharesLengths_) makeRoom();
  parallelFor(std::ptrdiff_t{0}, std::ssize(tables_), [&](std::ptrdiff_t n) {
    auto& entry = *std::next(tables_.begin(), n);
    entry.second = sharedTableOf(entry.first);
  });
}

Stroke FlowTables::keyOf(const Tool& tool) const {
  // The fine step rounds away what float cannot tell apart, so that equal strokes are found equal.
  const auto rounded = [](double reaches, double step) {
    return std::round(reaches / step) * step;
  };
  const Stroke stroke = tool.stroke();
  const bool shares = sharesLengths_ && stroke.shape != ToolShape::circle;
  return {stroke.shape, rounded(stroke.length, shares ? 0x1p-3 : FlowTable::kSameLength),
          rounded(stroke.radius, FlowTable::kSameLength)};
}

std::shared_ptr<const FlowTable> FlowTables::find(const Tool& tool) const {
  const auto found = tables_.find(keyOf(tool));
  return found != tables_.end() && tool.isLoneExactStroke() ? found->second : nullptr;
}

}  // namespace marble3d::simd
