// Running programs, in a folder that is removed afterwards.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace marble3d::test {

namespace fs = std::filesystem;

using Words = std::vector<std::string>;

/// A file of the project's own.
fs::path projectFile(const std::string& name);
std::string program();

std::string readFile(const fs::path& file);

struct Outcome {
  int status = 0;  ///< As a shell gives it: 128 and its number for a signal.
  std::string out;
  std::string err;
  double seconds = 0;
  double peakMebibytes = 0;
};

class Process {
 public:
  /// `prepare` runs in the child, before the program does.
  Process(
      const Words& words, const fs::path& folder, const std::function<void()>& prepare = [] {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  [[nodiscard]] pid_t id() const { return id_; }
  [[nodiscard]] std::string outSoFar() const;
  Outcome wait();

 private:
  int out_;
  int err_;
  pid_t id_;
  double start_;
};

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
