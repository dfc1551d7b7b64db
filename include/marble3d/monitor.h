#pragma once

#include <functional>
#include <string>

namespace marble3d {

/// Callbacks for following and cancelling long work. Each callback is optional, and may be called
/// from any worker thread. An exception thrown by a callback ends the work.
struct Monitor {
  /// Receives the fraction of the work that is done. Calls never overlap.
  std::function<void(double)> progress{};
  /// Receives notes for the user, such as how to import a file. Calls never overlap.
  std::function<void(const std::string&)> note{};
  /// Return true to stop the work, which then throws Cancelled. This callback is polled often, from
  /// several threads at once.
  std::function<bool()> cancelled{};
};

}  // namespace marble3d
