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

/// Spaces clear the line, because the consoles of older Windows know no escape sequences.
void showLine(std::string_view line) {
  constexpr int kColumns = 60;
  writeTo(stderr, fmt::format("\r{:<{}}\r", line, kColumns));
}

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
    const std::string line =
        fmt::format("[{:<{}}] {:3.0f}%  {} left", std::string(std::lround(fraction * kWidth), '#'),
                    kWidth, 100 * fraction, describeSeconds(elapsed * (1 - fraction) / fraction));
    barIsShown = true;
    showLine(line);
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
  if (barIsShown.exchange(false)) showLine("");
}

void printMessage(std::string_view message) {
  clearProgressBar();
  writeTo(stderr, fmt::format("{}\n", message));
}

void printResult(std::string_view text) {
  if (!writeTo(stdout, text)) {
    throw Error("standard output cannot be written: " + std::generic_category().message(errno));
  }
}

}  // namespace marble3d::cli
