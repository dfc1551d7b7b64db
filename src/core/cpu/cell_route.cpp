#include "core/cpu/cell_route.h"

#include <utility>

#include "core/base/limits.h"

namespace marble3d::simd {
namespace {

constexpr std::size_t kCacheBytes = 64 * limits::kMebibyte;

std::size_t bytesOf(const Route& route) {
  constexpr std::size_t kBookkeeping = 128;
  std::size_t bytes = kBookkeeping + route.capacity() * sizeof(Leg);
  for (const Leg& leg : route) bytes += leg.terms.capacity() * sizeof(Eigen::Vector3f);
  return bytes;
}

}  // namespace

std::shared_ptr<const Route> RouteCache::Shard::find(std::uint64_t name) {
  const std::scoped_lock lock(mutex_);
  if (const auto found = recent_.find(name); found != recent_.end()) return found->second;
  const Routes::node_type old = older_.extract(name);
  if (old.empty()) return nullptr;
  addRecent(name, old.mapped());
  return old.mapped();
}

void RouteCache::Shard::keep(std::uint64_t name, std::shared_ptr<const Route> route) {
  const std::scoped_lock lock(mutex_);
  addRecent(name, std::move(route));
}

void RouteCache::Shard::addRecent(std::uint64_t name, std::shared_ptr<const Route> route) {
  if (recentBytes_ > (kCacheBytes >> kShardBits) / 2) {
    older_ = std::exchange(recent_, {});
    recentBytes_ = 0;
  }
  recentBytes_ += bytesOf(*route);
  recent_.emplace(name, std::move(route));
}

}  // namespace marble3d::simd
