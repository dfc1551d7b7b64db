// What every test file needs.
#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <regex>

#include "core/base/geometry.h"
#include "support/measures.h"

namespace marble3d::test {

using testing::AllOf;
using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

/// The message of the InputError that the work throws.
inline std::string refusalOf(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(it was accepted)";
}

inline std::string refusalOf(const std::string& scene) {
  return refusalOf([&] { Scene::parse(scene); });
}

/// Whether some steps, as YAML, may be in a tiling scene.
inline bool canTile(const std::string& steps) { return steps.find("stretch") == std::string::npos; }

/// Whether some steps, as YAML, keep all of the older stone, so that every point can be traced
/// back.
inline bool losesNothing(const std::string& steps) {
  return steps.find("fragments") == std::string::npos && steps.find("mirror") == std::string::npos;
}

/// The keys of a table of cases, as the parameters of a test.
template <class Case>
Words namesIn(const std::map<std::string, Case>& cases) {
  Words names;
  for (const auto& entry : cases) names.push_back(entry.first);
  return names;
}

/// Names a test after its parameter.
inline std::string nameAfter(const testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  std::ranges::replace_if(
      name, [](char letter) { return std::isalnum(letter) == 0; }, '_');
  return name;
}

/// The build for Windows has neither VTK nor OpenVDB.
#ifdef _WIN32
constexpr bool kHasEveryLibrary = false;
#else
constexpr bool kHasEveryLibrary = true;
#endif

/// As ContainsRegex, which on Windows knows only a little of the syntax. ".*" crosses lines.
MATCHER_P(HasMatch, pattern, "") {
  const std::string dotAll = std::regex_replace(pattern, std::regex(R"(\.\*)"), "[^]*?");
  return std::regex_search(arg, std::regex(dotAll));
}

MATCHER_P2(Fails, status, words, "") {
  *result_listener << "it gave status " << arg.status << " and said: " << arg.err;
  return arg.status == status && arg.err.find(words) != std::string::npos;
}

/// A folder that holds kLopsided as scene.yaml.
class InSandbox : public testing::Test {
 protected:
  InSandbox() { box.write("scene.yaml", kLopsided); }

  Sandbox box;
};

}  // namespace marble3d::test
