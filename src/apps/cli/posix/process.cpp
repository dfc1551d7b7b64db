#include "apps/cli/process.h"

#include <pthread.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <thread>

namespace marble3d::cli {

std::vector<std::string> utf8Arguments(int argc, char** argv) { return {argv + 1, argv + argc}; }

void makeStandardStreamsBinary() {}

bool writeTo(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
         std::fflush(stream) == 0;
}

bool errorsGoToTerminal() { return isatty(STDERR_FILENO) == 1; }

int processId() { return getpid(); }

/// One thread waits for the signals, so that it can tidy up at once, whatever the others are doing.
/// Threads that start later inherit the mask.
void onEndingSignal(const std::function<void()>& tidyUp) {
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
  std::thread([signals, tidyUp] {
    int signal = 0;
    sigwait(&signals, &signal);
    tidyUp();
    std::signal(signal, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    std::raise(signal);
  }).detach();
}

std::filesystem::path ownProgram() {
  std::error_code unknown;
  return std::filesystem::read_symlink("/proc/self/exe", unknown);
}

void handOver(const char* program, char** argv) {
  const std::filesystem::path self = ownProgram();
  if (!self.empty()) execv((self.parent_path() / program).c_str(), argv);
}

}  // namespace marble3d::cli
