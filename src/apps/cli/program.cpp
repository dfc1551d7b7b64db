#include <marble3d/files.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "apps/cli/arguments.h"
#include "apps/cli/console.h"
#include "apps/cli/mpi_ranks.h"
#include "apps/cli/process.h"

namespace marble3d::cli {
namespace {

void runWithThreads(const Arguments& arguments) {
  constexpr int kMostThreads = 4096;
  const int threads =
      arguments.count("--threads").value_or(tbb::this_task_arena::max_concurrency());
  if (threads > kMostThreads)
    throw InputError(fmt::format("--threads is over the limit of {}", kMostThreads));
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute([&] { arguments.command().run(arguments); });
}

void offerFixes(const std::exception& error) {
  const auto* scene = dynamic_cast<const SceneError*>(&error);
  if (scene == nullptr) return;
  const std::vector<Diagnostic>& all = scene->diagnostics();
  const auto fixes =
      std::ranges::count_if(all, [](const Diagnostic& each) { return each.fix.has_value(); });
  if (fixes == 0) return;
  printMessage(fmt::format(
      "'marble3d check --fix' corrects {}",
      all.size() == 1 ? "this error" : fmt::format("{} of these {} errors", fixes, all.size())));
}

}  // namespace

Commands coreCommands() {
  return {volumeCommand(), shaderCommand(), sliceCommand(), traceCommand(), checkCommand(),
          pinCommand(),    pluginCommand(), listCommand(),  newCommand(),   stepsCommand()};
}

int runProgram(const Commands& commands, int argc, char** argv) {
  int status = 0;
  std::optional<Arguments> arguments;
  try {
    onEndingSignal([] {
      abandonOutputFiles();
      clearProgressBar();
    });
    makeStandardStreamsBinary();
    arguments = parse(commands, utf8Arguments(argc, argv));
    if (arguments) runWithThreads(*arguments);
  } catch (const std::bad_alloc&) {
    printMessage("there is not enough memory; use a smaller size or fewer threads");
    status = 1;
  } catch (const std::exception& error) {
    printMessage(arguments ? arguments->withFlags(error.what()) : error.what());
    offerFixes(error);
    status = dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1;
  }
  leaveMpi(status);
  return status;
}

}  // namespace marble3d::cli
