#include "core/base/parallel.h"

#include <tbb/parallel_for.h>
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

int threadCount() { return tbb::this_task_arena::max_concurrency(); }

}  // namespace marble3d
