#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

/// What long work needs from whoever asked for it. The library itself never prints.
struct Job {
  std::vector<std::filesystem::path> inputs{};                    ///< No output may replace these.
  std::function<void(double fraction)> progress = [](double) {};  ///< Called one at a time.
  std::function<void(const std::string&)> say = [](const std::string&) {};

  /// The same job, with its progress squeezed into one of several equal parts.
  [[nodiscard]] Job part(std::size_t index, std::size_t count) const;

  /// Says how much memory the work will hold, and refuses more than the process may have.
  void announceMemory(std::string_view what, std::uint64_t bytes) const;

  /// For a side file that this work does not write: says so if an earlier one is there.
  void warnOfLeftOver(const std::filesystem::path& file) const;
};

}  // namespace marble3d
