// A program that runs beside the test.
#pragma once

#include <sys/types.h>

#include "support/sandbox.h"

namespace marble3d::test {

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

}  // namespace marble3d::test
