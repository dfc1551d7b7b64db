#include "apps/cli/arguments.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <limits>

namespace marble3d::cli {
namespace {

std::optional<double> finiteNumber(std::string_view text) {
  const std::optional<double> value = parseNumber(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<int> wholeFromOne(std::string_view text) {
  const double value = parseNumber(text).value_or(0);
  if (!(value >= 1 && value <= std::numeric_limits<int>::max()) || value != std::round(value))
    return std::nullopt;
  return static_cast<int>(value);
}

std::optional<int> wholeFromZero(std::string_view text) {
  return text == "0" ? 0 : wholeFromOne(text);
}

/// "inkIndex" for --ink-index.
std::string memberOf(const Option& option) {
  if (!option.member.empty()) return std::string(option.member);
  std::string member;
  for (std::string word : partsOf(std::string(option.name), "-")) {
    if (!member.empty()) word[0] = static_cast<char>(std::toupper(word[0]));
    member += word;
  }
  return member;
}

}  // namespace

std::vector<std::string> partsOf(const std::string& text, const char* separators) {
  std::vector<std::string> parts;
  for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + 1) {
    end = text.find_first_of(separators, start);
    parts.push_back(text.substr(start, end - start));
  }
  return parts;
}

bool hasExtension(const std::filesystem::path& file, std::string_view extension) {
  return std::ranges::equal(utf8Of(file.extension()), extension, {},
                            [](unsigned char letter) { return std::tolower(letter); });
}

void Arguments::refuseValue(std::string_view name, std::string_view wanted) const {
  throw InputError(fmt::format("{} needs {}, not '{}'", name, wanted, fmt::join(texts(name), ",")));
}

std::vector<std::string> Arguments::texts(std::string_view name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<double> Arguments::number(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  const std::optional<double> value = finiteNumber(text(name));
  if (!value) refuseValue(name, "a finite number, with a point for decimals");
  return value;
}

std::optional<int> Arguments::count(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  const std::optional<int> value = wholeFromOne(text(name));
  if (!value) refuseValue(name, "a whole number from 1 to its limit");
  return value;
}

std::optional<int> Arguments::index(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  const std::optional<int> value = wholeFromZero(text(name));
  if (!value) refuseValue(name, "a whole number from 0");
  return value;
}

std::optional<std::uint64_t> Arguments::seed(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  const std::string& digits = text(name);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || *end != 0) refuseValue(name, "a whole number from 0 to 2^64 - 1");
  return value;
}

std::optional<Vector> Arguments::triple(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  const std::vector<std::string> parts = texts(name);
  Vector value;
  for (int axis = 0; axis < 3; ++axis) {
    const auto part = parts.size() == 3 ? finiteNumber(parts[axis]) : std::nullopt;
    if (!part) refuseValue(name, "three finite numbers, as in 1,0,-0.5");
    value[axis] = *part;
  }
  return value;
}

std::optional<SliceWindow> Arguments::window(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  const std::vector<std::string> parts = texts(name);
  const auto side = [&](std::size_t n) {
    const auto number = parts.size() == 4 ? finiteNumber(parts[n]) : std::nullopt;
    if (!number) refuseValue(name, "four finite numbers, as in -1.2,1.2,0,0.6");
    return *number;
  };
  return SliceWindow{side(0), side(1), side(2), side(3)};
}

std::optional<VoxelBox> Arguments::extent(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  const std::vector<std::string> parts = partsOf(text(name), ",");
  Eigen::Array<int, 2, 3> ends;
  for (int n = 0; n < ends.size(); ++n) {
    const auto end = std::ssize(parts) == ends.size() ? wholeFromZero(parts[n]) : std::nullopt;
    if (!end || *end == std::numeric_limits<int>::max())
      refuseValue(name, "six whole numbers from 0, as in 0,63,0,63,32,47");
    ends(n) = *end;
  }
  if ((ends.row(1) < ends.row(0)).any())
    refuseValue(name, "each first voxel to come before its last");
  return VoxelBox{ends.row(0), ends.row(1) - ends.row(0) + 1};
}

std::optional<std::string_view> Arguments::firstOf(const Options& options) const {
  for (const Option& option : options) {
    if (has(option.name)) return option.name;
  }
  return std::nullopt;
}

std::vector<int> Arguments::sides(std::size_t dimensions) const {
  std::vector<int> values;
  for (const std::string& part : partsOf(text("--size"), "xX"))
    values.push_back(wholeFromOne(part).value_or(0));
  if (std::ranges::min(values) == 0 || (values.size() != 1 && values.size() != dimensions)) {
    refuseValue("--size", fmt::format("whole sides from 1 to the limit, as in 512 or {}",
                                      dimensions == 3 ? "64x48x32" : "800x600"));
  }
  return values;
}

std::string Arguments::withFlags(std::string message) const {
  for (const Option& option : command_->options) {
    const std::string quoted = fmt::format("`{}`", memberOf(option));
    for (auto at = message.find(quoted); at != std::string::npos; at = message.find(quoted, at))
      message.replace(at, quoted.size(), option.name);
  }
  return message;
}

}  // namespace marble3d::cli
