#include "support/sandbox.h"

#include <algorithm>
#include <chrono>
#include <fstream>
#include <random>
#include <sstream>
#include <thread>

#include "core/base/fail.h"

namespace marble3d::test {

fs::path projectFile(const std::string& name) { return fs::path(MARBLE3D_ROOT) / name; }
std::string program() {
  const char* other = std::getenv("MARBLE3D_PROGRAM");
  return other != nullptr ? other : MARBLE3D_PROGRAM;
}

std::string readFile(const fs::path& file) {
  const std::ifstream stream(file, std::ios::binary);
  if (!stream) fail("{} cannot be read", file.string());
  return (std::ostringstream() << stream.rdbuf()).str();
}

Sandbox::Sandbox() {
  std::random_device entropy;
  path_ =
      fs::temp_directory_path() / fmt::format("marble3d-test-{:08x}{:08x}", entropy(), entropy());
  if (!fs::create_directory(path_)) fail("no temporary folder can be made");
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

void Sandbox::write(const std::string& name, std::string_view bytes) const {
  std::ofstream(path_ / name, std::ios::binary) << bytes;
}

Words Sandbox::names() const {
  Words names;
  for (const auto& entry : fs::recursive_directory_iterator(path_)) {
    if (!entry.is_directory())
      names.push_back(entry.path().lexically_relative(path_).generic_string());
  }
  std::ranges::sort(names);
  return names;
}

Outcome Sandbox::attempt(Words arguments, const std::function<void()>& prepare) const {
  arguments.insert(arguments.begin(), program());
  return runToEnd(arguments, path_, prepare);
}

Outcome Sandbox::run(const Words& arguments) const {
  Outcome outcome = attempt(arguments);
  if (outcome.status != 0)
    fail("marble3d {} gave status {}: {}", arguments[0], outcome.status, outcome.err);
  return outcome;
}

bool eventually(const std::function<bool()>& isSo) {
  using Clock = std::chrono::steady_clock;
  for (const auto end = Clock::now() + std::chrono::minutes(5); Clock::now() < end;) {
    if (isSo()) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return false;
}

}  // namespace marble3d::test
