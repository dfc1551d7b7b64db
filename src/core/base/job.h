#pragma once

#include <marble3d/monitor.h>

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

namespace marble3d {

/// One piece of long work: whom it reports to, and what it has read. The library never prints.
struct Job {
  Monitor monitor{};
  std::vector<std::filesystem::path> inputs{};  ///< No output may replace or remove these.

  /// Also a chance to stop.
  void progress(double fraction) const;
  void say(const std::string& note) const;

  /// Throws Cancelled if the monitor asks for that.
  void stopIfCancelled() const;

  /// The same job, with its progress squeezed into one of several equal parts.
  [[nodiscard]] Job part(std::size_t index, std::size_t count) const;
  /// The same, between two fractions of the whole.
  [[nodiscard]] Job between(double from, double to) const;
};

}  // namespace marble3d
