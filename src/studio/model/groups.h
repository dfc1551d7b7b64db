#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace marble3d {

/// The numbers from 0, sorted by a key that each has. It takes linear time.
class Groups {
 public:
  /// Each key is less than `count`.
  Groups(std::span<const std::uint32_t> keys, std::size_t count)
      : starts_(count + 2), members_(keys.size()) {
    for (const std::uint32_t key : keys) ++starts_[key + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::uint32_t n = 0; n < keys.size(); ++n) members_[starts_[keys[n] + 1]++] = n;
  }

  [[nodiscard]] std::size_t size() const { return starts_.size() - 2; }

  /// In rising order.
  std::span<const std::uint32_t> operator[](std::size_t key) const {
    return std::span(members_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> members_;
};

/// Sets that can be joined: union-find.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  std::uint32_t rootOf(std::uint32_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  /// The root of the second stays the root.
  void join(std::uint32_t member, std::uint32_t other) { parents_[rootOf(member)] = rootOf(other); }

 private:
  std::vector<std::uint32_t> parents_;
};

}  // namespace marble3d
