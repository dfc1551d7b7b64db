// Parallel loops, on TBB. Its templates are instantiated once, in parallel.cpp, and not for each
// loop. With MARBLE3D_SERIAL, as in WebAssembly, they are plain loops and TBB is not needed.
#pragma once

#include <cstddef>
#include <functional>

namespace marble3d {

/// Calls `work` with runs of indices that cover 0 to `count`. Runs that are longer than `grain` are
/// split as far as the threads need that. Throws Cancelled as runWhole() does.
void parallelRuns(std::size_t count,
                  const std::function<void(std::size_t first, std::size_t end)>& work,
                  std::size_t grain = 1);

/// Calls `body` with every `step`th index from `first`, up to `end`.
template <class Index, class Body>
void parallelFor(Index first, Index end, Index step, const Body& body) {
  if (end <= first) return;
  parallelRuns(static_cast<std::size_t>((end - first - 1) / step) + 1,
               [&](std::size_t from, std::size_t to) {
                 for (std::size_t n = from; n < to; ++n) body(first + static_cast<Index>(n) * step);
               });
}

template <class Index, class Body>
void parallelFor(Index first, Index end, const Body& body) {
  parallelFor(first, end, Index{1}, body);
}

/// Calls `produce` and then `consume` with each index up to `count`. Each of the two goes in order,
/// but they may run at the same time, on up to `mostInFlight` indices.
void overlapped(std::size_t count, std::size_t mostInFlight,
                const std::function<void(std::size_t)>& produce,
                const std::function<void(std::size_t)>& consume);

/// How many threads the caller's arena has.
int threadCount();

}  // namespace marble3d
