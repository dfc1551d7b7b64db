#include "cli/arguments.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/fail.h"
#include "base/limits.h"
#include "base/text.h"

namespace marble3d::cli {
namespace {

std::optional<double> moderateNumber(std::string_view text) {
  const std::optional<double> value = parseNumber(text);
  return value && std::abs(*value) <= limits::kNumber ? value : std::nullopt;
}

std::optional<int> wholeNumber(std::string_view text, int least, int most) {
  const double value = parseNumber(text).value_or(NAN);
  if (!(value >= least && value <= most) || value != std::round(value)) return std::nullopt;
  return static_cast<int>(value);
}

}  // namespace

void Arguments::refuseValue(std::string_view name, std::string_view wanted) const {
  refuse("{} needs {}, not {}", name, wanted, excerpt(text(name)));
}

double Arguments::number(std::string_view name, double fallback) const {
  const std::optional<double> value = has(name) ? moderateNumber(text(name)) : fallback;
  if (!value) refuseValue(name, "a finite number, with a point for decimals");
  return *value;
}

double Arguments::positive(std::string_view name, double fallback) const {
  const double value = number(name, fallback);
  if (has(name) && value < 1 / limits::kNumber) refuseValue(name, "a positive number");
  return value;
}

int Arguments::whole(std::string_view name, int fallback, int least, int most) const {
  const std::optional<int> value = has(name) ? wholeNumber(text(name), least, most) : fallback;
  if (!value)
    refuseValue(name, fmt::format("a whole number from {} to the limit of {}", least, most));
  return *value;
}

std::uint64_t Arguments::seed(std::string_view name) const {
  const std::string& digits = text(name);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || *end != 0) refuseValue(name, "a whole number from 0 to 2^64 - 1");
  return value;
}

Vector Arguments::triple(std::string_view name, const Vector& fallback) const {
  if (!has(name)) return fallback;
  const std::vector<std::string_view> parts = split(text(name), ',');
  Vector value;
  for (int axis = 0; axis < 3; ++axis) {
    const auto part = parts.size() == 3 ? moderateNumber(parts[axis]) : std::nullopt;
    if (!part) refuseValue(name, "three finite numbers, as in 1,0,-0.5");
    value[axis] = *part;
  }
  return value;
}

int Arguments::choice(std::string_view name, const std::vector<std::string>& choices) const {
  if (!has(name)) return 0;
  const auto found = std::ranges::find(choices, lowercase(text(name)));
  if (found == choices.end()) refuseValue(name, listOf(choices));
  return static_cast<int>(found - choices.begin());
}

std::vector<int> Arguments::sides(int fallback, std::size_t dimensions) const {
  if (!has("--size")) return {fallback};
  const std::string written = lowercase(text("--size"));
  std::vector<int> values;
  for (const std::string_view part : split(written, 'x')) {
    values.push_back(wholeNumber(part, 1, limits::kSide).value_or(0));
  }
  if (std::ranges::min(values) == 0 || (values.size() != 1 && values.size() != dimensions)) {
    refuseValue("--size",
                fmt::format("whole sides from 1 to the limit of {}, as in {} or {}", limits::kSide,
                            fallback, dimensions == 3 ? "64x48x32" : "800x600"));
  }
  return values;
}

std::filesystem::path Arguments::output(const std::vector<std::string>& extensions) const {
  if (std::ranges::count(extensions, extensionOf(text("--output"))) == 0) {
    refuseValue("--output", fmt::format("a name that ends in {}", listOf(extensions)));
  }
  return text("--output");
}

void Arguments::allowOneOf(const std::vector<std::string_view>& names) const {
  std::vector<std::string_view> given;
  std::ranges::copy_if(names, std::back_inserter(given), [&](auto name) { return has(name); });
  if (given.size() > 1) refuse("{} does not go with {}; leave one out", given[0], given[1]);
}

}  // namespace marble3d::cli
