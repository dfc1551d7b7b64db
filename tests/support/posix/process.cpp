#include "support/posix/process.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <utility>

#include "core/base/fail.h"

namespace marble3d::test {
namespace {

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

std::string contentsOf(int descriptor) {
  return readFile(fmt::format("/proc/self/fd/{}", descriptor));
}

}  // namespace

Process::Process(const Words& words, const fs::path& folder, const std::function<void()>& prepare)
    : out_(memfd_create("out", MFD_CLOEXEC)),
      err_(memfd_create("err", MFD_CLOEXEC)),
      start_(now()) {
  std::vector<char*> argv;
  for (const std::string& word : words) argv.push_back(const_cast<char*>(word.c_str()));
  argv.push_back(nullptr);
  id_ = fork();
  if (id_ != 0) return;
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(out_, STDOUT_FILENO);
  dup2(err_, STDERR_FILENO);
  if (chdir(folder.c_str()) != 0) _exit(126);
  // Mesa keeps a few bytes after its driver is unloaded, where no suppression can name them.
  if (std::ranges::count(words, "view") + std::ranges::count(words, "--mode") > 0 ||
      words[0].ends_with("_studio"))
    setenv("ASAN_OPTIONS", "detect_leaks=0", 1);
  signal(SIGINT, SIG_DFL);  // The tests may themselves be in a script's background.
  prepare();
  execvp(argv[0], argv.data());
  _exit(127);
}

Process::~Process() {
  if (id_ > 0) {
    kill(id_, SIGTERM);
    waitpid(id_, nullptr, 0);
  }
  close(out_);
  close(err_);
}

std::string Process::outSoFar() const { return contentsOf(out_); }

Outcome Process::wait() {
  int status = 0;
  rusage usage{};
  wait4(std::exchange(id_, 0), &status, 0, &usage);
  const double seconds = now() - start_;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contentsOf(out_),
          contentsOf(err_), seconds, static_cast<double>(usage.ru_maxrss) / 1024};
}

Outcome runToEnd(const Words& words, const fs::path& folder, const std::function<void()>& prepare) {
  return Process(words, folder, prepare).wait();
}

}  // namespace marble3d::test
