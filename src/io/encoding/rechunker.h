#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "core/base/buffer.h"

namespace marble3d {

/// Regroups a stream of bytes into runs whose lengths are multiples of a unit.
class Rechunker {
 public:
  Rechunker(std::size_t unit, std::function<void(Bytes)> take)
      : unit_(unit), take_(std::move(take)) {}

  void add(Bytes bytes) {
    if (!waiting_.empty()) {
      const Bytes missing = bytes.first(std::min(unit_ - waiting_.size(), bytes.size()));
      waiting_.resize(waiting_.size() + missing.size());
      std::ranges::copy_backward(missing, waiting_.end());
      bytes = bytes.subspan(missing.size());
      if (waiting_.size() < unit_) return;
      finish();
    }
    const Bytes rest = bytes.last(bytes.size() % unit_);
    take_(bytes.first(bytes.size() - rest.size()));
    waiting_.assign(rest.begin(), rest.end());
  }

  /// Hands on what is left, even if it is short.
  void finish() {
    take_(waiting_);
    waiting_.clear();
  }

 private:
  std::size_t unit_;
  std::function<void(Bytes)> take_;
  std::vector<std::uint8_t> waiting_;
};

}  // namespace marble3d
