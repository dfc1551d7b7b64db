#pragma once

#include <marble3d/types.h>

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "base/picture.h"
#include "cli/command.h"

namespace marble3d::cli {

/// What was given for a command's options. A value that will not do is an InputError that names
/// its option.
class Arguments {
 public:
  /// Several values of one option are joined with commas.
  explicit Arguments(std::map<std::string_view, std::string> values) : values_(std::move(values)) {}

  [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
  [[nodiscard]] const std::string& text(std::string_view name) const { return values_.at(name); }

  [[nodiscard]] double number(std::string_view name, double fallback) const;
  [[nodiscard]] double positive(std::string_view name, double fallback) const;
  [[nodiscard]] int whole(std::string_view name, int fallback, int least, int most) const;
  [[nodiscard]] std::uint64_t seed(std::string_view name) const;
  [[nodiscard]] Vector triple(std::string_view name, const Vector& fallback) const;

  /// An index into the choices; 0 if the option was left out.
  [[nodiscard]] int choice(std::string_view name, const std::vector<std::string>& choices) const;

  /// "--size": either one side, or `dimensions` of them with an x between.
  [[nodiscard]] std::vector<int> sides(int fallback, std::size_t dimensions) const;

  /// "--output", which must end in one of the extensions.
  [[nodiscard]] std::filesystem::path output(const std::vector<std::string>& extensions) const;

  /// Refuses any two of these options together.
  void allowOneOf(const std::vector<std::string_view>& names) const;

 private:
  [[noreturn]] void refuseValue(std::string_view name, std::string_view wanted) const;

  std::map<std::string_view, std::string> values_;
};

struct Invocation {
  const Command* command;
  Arguments arguments;
};

/// Prints help or the version, and gives nothing, if that is what was asked for.
std::optional<Invocation> parse(const Commands& commands, int argc, char** argv);

}  // namespace marble3d::cli
