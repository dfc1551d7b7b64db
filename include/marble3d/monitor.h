#pragma once

#include <functional>
#include <string>

namespace marble3d {

/// How a caller follows long work, and stops it. Any of these may be left out. They may be called
/// from any of the work's threads, and what they throw ends the work.
struct Monitor {
  /// Given the fraction that is done, one call at a time.
  std::function<void(double)> progress{};
  /// Given what a user should know, such as how to import a file, one call at a time.
  std::function<void(const std::string&)> note{};
  /// Asked often, and by several threads at once. If it says yes, the work throws Cancelled.
  std::function<bool()> cancelled{};
};

}  // namespace marble3d
