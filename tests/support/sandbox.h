// Running programs, in a folder that is removed afterwards.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace marble3d::test {

namespace fs = std::filesystem;

using Words = std::vector<std::string>;

/// A file of the project's own.
fs::path projectFile(const std::string& name);
/// The command under test. The variable MARBLE3D_PROGRAM may name another build of it.
std::string program();

std::string readFile(const fs::path& file);

struct Outcome {
  int status = 0;  ///< As a shell gives it: 128 and its number for a signal.
  std::string out;
  std::string err;
  double seconds = 0;
  double peakMebibytes = 0;
};

/// Runs a program to its end. `prepare` runs in the child before the program does, except on
/// Windows.
Outcome runToEnd(const Words& words, const fs::path& folder, const std::function<void()>& prepare);

class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  [[nodiscard]] const fs::path& path() const { return path_; }
  fs::path operator/(const std::string& name) const { return path_ / name; }

  void write(const std::string& name, std::string_view bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const { return readFile(path_ / name); }

  /// Of all its files, also hidden ones and those in folders, in order.
  [[nodiscard]] Words names() const;

  /// Runs marble3d.
  [[nodiscard]] Outcome attempt(
      Words arguments, const std::function<void()>& prepare = [] {}) const;

  /// The same, but throws unless it succeeds.
  Outcome run(const Words& arguments) const;  // NOLINT(modernize-use-nodiscard)

 private:
  fs::path path_;
};

/// False if it is still not so after five minutes.
bool eventually(const std::function<bool()>& isSo);

}  // namespace marble3d::test
