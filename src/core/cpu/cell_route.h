// How the points of each cell of a lattice get through a run of steps.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "core/base/geometry.h"

namespace marble3d::simd {

/// A cube of the lattice, which is fixed to the scene. Each can be split into eight.
struct Cell {
  static constexpr double kExtent = 4;  ///< From the scene's centre, in half-sides.
  static constexpr int kFinestPerUnit = 16;
  static constexpr int kMostSplits = 2;

  /// A cell of the finest size has a byte for its place along each axis. A larger one has that of
  /// its lowest corner.
  using Key = std::uint32_t;
  static constexpr Key kOutside = 0xFFFFFFFFU;
  static_assert(2 * kExtent * kFinestPerUnit <= 0x100);

  Key key = 0;
  int splits = 0;

  static Cell holding(Key finest, int splits) { return {finest & maskOf(splits), splits}; }

  /// The bits of a key that all the finest cells in this one share.
  [[nodiscard]] Key mask() const { return maskOf(splits); }

  [[nodiscard]] double side() const { return static_cast<double>(span(splits)) / kFinestPerUnit; }

  [[nodiscard]] Box box() const {
    const Vector place(key & 0xFFU, key >> 8U & 0xFFU, key >> 16U);
    const Vector low = place.array() / kFinestPerUnit - kExtent;
    return {low, low.array() + side()};
  }

 private:
  static Key span(int splits) { return 1U << static_cast<unsigned>(kMostSplits - splits); }
  static Key maskOf(int splits) { return ~((span(splits) - 1) * 0x010101U); }
};

using AffineMap = Eigen::Matrix<float, 3, 4>;

/// Some steps of a run, in the order that they are undone.
struct Leg {
  std::size_t first = 0;
  std::size_t end = 0;

  /// The degree of the polynomial that approximates the steps. At 0 there is no polynomial, and the
  /// steps are run.
  int degree = 0;
  /// Maps the points for which the polynomial holds onto [-1, 1]³.
  AffineMap toCube = AffineMap::Zero();
  /// The displacement polynomial's coefficients, in CellFit's order. Zeros may follow.
  std::vector<Eigen::Vector3f> terms{};
};

/// A cell's legs, one after another. It has none if the cell is split.
using Route = std::vector<Leg>;

/// The routes that were last used, in bounded memory. A route depends on its run and its cell
/// alone, so one that is dropped comes back the same.
class RouteCache {
 public:
  /// For one thread only, before any route is sought.
  std::size_t nameNewRun() { return runs_++; }

  template <class Plan>
  std::shared_ptr<const Route> find(std::size_t run, const Cell& cell, const Plan& plan) {
    const std::uint64_t name = (run * (Cell::kMostSplits + 1) + cell.splits) << 24U | cell.key;
    Shard& shard = shards_[name * 0x9E3779B97F4A7C15U >> (64U - kShardBits)];
    if (auto known = shard.find(name)) return known;
    // Two threads may plan one cell at once, which is rare and harmless.
    auto route = std::make_shared<const Route>(plan());
    shard.keep(name, route);
    return route;
  }

 private:
  static constexpr unsigned kShardBits = 6;

  class Shard {
   public:
    std::shared_ptr<const Route> find(std::uint64_t name);
    void keep(std::uint64_t name, std::shared_ptr<const Route> route);

   private:
    using Routes = std::unordered_map<std::uint64_t, std::shared_ptr<const Route>>;

    void addRecent(std::uint64_t name, std::shared_ptr<const Route> route);

    std::mutex mutex_;
    Routes recent_;
    Routes older_;  ///< These go once `recent_` fills up again, unless they are used before that.
    std::size_t recentBytes_ = 0;
  };

  std::array<Shard, 1U << kShardBits> shards_;
  std::size_t runs_ = 0;
};

}  // namespace marble3d::simd
