#include <pthread.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <csignal>
#include <thread>

#include "base/limits.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/mpi_ranks.h"
#include "marble3d/error.h"
#include "system/output_files.h"

namespace marble3d::cli {
namespace {

/// One thread waits for the signals that end the program, so that it can tidy up at once, whatever
/// the others are doing. Threads that start later inherit the mask.
void watchForSignals() {
  std::signal(SIGXFSZ, SIG_IGN);  // So that a file that may not grow is an error like any other.
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction inherited {};
    sigaction(signal, nullptr, &inherited);
    // A signal that the caller ignores stays ignored, as under nohup or in a script's background.
    if (inherited.sa_handler != SIG_IGN) sigaddset(&signals, signal);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([signals] {
    int signal = 0;
    sigwait(&signals, &signal);
    abandonOutputFiles();
    clearProgressBar();
    std::signal(signal, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    std::raise(signal);
  }).detach();
}

void run(const Invocation& invocation) {
  const int threads = invocation.arguments.whole(
      "--threads", tbb::this_task_arena::max_concurrency(), 1, limits::kThreads);
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute([&] { invocation.command->run(invocation.arguments); });
}

}  // namespace

Commands coreCommands() {
  return {volumeCommand(), sliceCommand(), traceCommand(), checkCommand(),
          listCommand(),   newCommand(),   stepsCommand()};
}

int runProgram(const Commands& commands, int argc, char** argv) {
  int status = 0;
  try {
    watchForSignals();
    if (const std::optional<Invocation> invocation = parse(commands, argc, argv)) run(*invocation);
  } catch (const std::bad_alloc&) {
    printMessage("there is not enough memory; use a smaller size or fewer threads");
    status = 1;
  } catch (const std::exception& error) {
    printMessage(error.what());
    status = dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1;
  }
  leaveMpi(status);
  return status;
}

}  // namespace marble3d::cli
