#include "apps/cli/console.h"

#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <memory>
#include <system_error>

#include "apps/cli/process.h"

namespace marble3d::cli {
namespace {

std::atomic<bool> barIsShown = false;

std::string describeSeconds(double seconds) {
  const long whole = std::lround(std::ceil(seconds));
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

class ProgressBar {
 public:
  void operator()(double fraction) {
    constexpr int kWidth = 30;
    constexpr double kSecondsBetweenFrames = 0.1;
    const double elapsed = std::chrono::duration<double>(Clock::now() - start_).count();
    if (fraction >= 1) return clearProgressBar();
    if (fraction <= 0 || elapsed < nextFrame_) return;
    nextFrame_ = elapsed + kSecondsBetweenFrames;
    const std::string line = fmt::format(
        "\r[{:<{}}] {:3.0f}%  {} left\x1b[K", std::string(std::lround(fraction * kWidth), '#'),
        kWidth, 100 * fraction, describeSeconds(elapsed * (1 - fraction) / fraction));
    barIsShown = true;
    std::fputs(line.c_str(), stderr);
  }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
  double nextFrame_ = 0.2;  ///< In seconds. Quick work shows no bar at all.
};

}  // namespace

Monitor consoleMonitor(const Arguments& arguments) {
  Monitor monitor;
  if (arguments.has("--quiet")) return monitor;
  monitor.note = [&arguments](const std::string& note) { printMessage(arguments.withFlags(note)); };
  if (errorsGoToTerminal())
    monitor.progress = [bar = std::make_shared<ProgressBar>()](double done) { (*bar)(done); };
  return monitor;
}

void clearProgressBar() {
  if (barIsShown.exchange(false)) std::fputs("\r\x1b[K", stderr);
}

void printMessage(std::string_view message) {
  clearProgressBar();
  std::fputs(fmt::format("{}\n", message).c_str(), stderr);
}

void printResult(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error("standard output cannot be written: " + std::generic_category().message(errno));
  }
}

}  // namespace marble3d::cli
