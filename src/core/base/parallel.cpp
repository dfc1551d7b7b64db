#include "core/base/parallel.h"

#ifdef MARBLE3D_SERIAL

namespace marble3d {

void parallelRuns(std::size_t count, const std::function<void(std::size_t, std::size_t)>& work,
                  std::size_t /*grain*/) {
  if (count > 0) work(0, count);
}

void overlapped(std::size_t count, std::size_t /*mostInFlight*/,
                const std::function<void(std::size_t)>& produce,
                const std::function<void(std::size_t)>& consume) {
  for (std::size_t n = 0; n < count; ++n) {
    produce(n);
    consume(n);
  }
}

int threadCount() { return 1; }

}  // namespace marble3d

#else

#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include "core/base/run_whole.h"

namespace marble3d {

void parallelRuns(std::size_t count, const std::function<void(std::size_t, std::size_t)>& work,
                  std::size_t grain) {
  using Run = tbb::blocked_range<std::size_t>;
  runWhole([&](tbb::task_group_context& context) {
    tbb::parallel_for(
        Run(0, count, grain), [&](const Run& run) { work(run.begin(), run.end()); }, context);
  });
}

void overlapped(std::size_t count, std::size_t mostInFlight,
                const std::function<void(std::size_t)>& produce,
                const std::function<void(std::size_t)>& consume) {
  std::size_t next = 0;
  const auto start = [&](tbb::flow_control& flow) {
    next < count ? produce(next) : flow.stop();
    return next++;
  };
  constexpr auto kInOrder = tbb::filter_mode::serial_in_order;
  runWhole([&](tbb::task_group_context& context) {
    tbb::parallel_pipeline(mostInFlight,
                           tbb::make_filter<void, std::size_t>(kInOrder, start) &
                               tbb::make_filter<std::size_t, void>(kInOrder, consume),
                           context);
  });
}

int threadCount() { return tbb::this_task_arena::max_concurrency(); }

}  // namespace marble3d

#endif
