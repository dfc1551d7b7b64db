#pragma once

#include <fmt/core.h>
#include <marble3d/choices.h>
#include <marble3d/error.h>
#include <marble3d/picture.h>
#include <marble3d/sampler.h>
#include <marble3d/text.h>

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "apps/cli/command.h"

namespace marble3d::cli {

/// The values given for a command's options. An omitted option gives std::nullopt. A malformed
/// value throws an InputError that names the option. The library checks ranges.
class Arguments {
 public:
  using Values = std::map<std::string_view, std::vector<std::string>>;

  Arguments(const Command& command, Values values)
      : command_(&command), values_(std::move(values)) {}

  [[nodiscard]] const Command& command() const { return *command_; }

  [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
  [[nodiscard]] const std::string& text(std::string_view name) const {
    return values_.at(name).front();
  }
  [[nodiscard]] std::filesystem::path path(std::string_view name) const {
    return pathFromUtf8(text(name));
  }
  /// Every value of an option that may be repeated.
  [[nodiscard]] std::vector<std::string> texts(std::string_view name) const;

  [[nodiscard]] std::optional<double> number(std::string_view name) const;
  [[nodiscard]] std::optional<int> count(std::string_view name) const;  ///< Whole, from 1.
  [[nodiscard]] std::optional<int> index(std::string_view name) const;  ///< Whole, from 0.
  [[nodiscard]] std::optional<std::uint64_t> seed(std::string_view name) const;
  [[nodiscard]] std::optional<Vector> triple(std::string_view name) const;

  template <class Value>
  [[nodiscard]] std::optional<Value> choice(
      std::string_view name, const Choices<Value>& choices = choicesOf<Value>()) const {
    if (!has(name)) return std::nullopt;
    return valueFor(text(name), fmt::format("{} cannot be", name), choices);
  }

  /// "--size": either one side, or all of them with an x between.
  template <class Sides>
  [[nodiscard]] std::optional<std::variant<int, Sides>> size() const {
    if (!has("--size")) return std::nullopt;
    const std::vector<int> given = sides(Sides::SizeAtCompileTime);
    if (given.size() == 1) return given.front();
    return Sides(given.data());
  }

  /// VTK's extent: the first and last voxel along each axis.
  [[nodiscard]] std::optional<VoxelBox> extent(std::string_view name) const;

  [[nodiscard]] std::optional<SliceWindow> window(std::string_view name) const;

  /// The first of these options that was given.
  [[nodiscard]] std::optional<std::string_view> firstOf(const Options& options) const;

  /// Replaces the backquoted member names in a library message with the command's flags.
  [[nodiscard]] std::string withFlags(std::string message) const;

 private:
  [[nodiscard]] std::vector<int> sides(std::size_t dimensions) const;
  [[noreturn]] void refuseValue(std::string_view name, std::string_view wanted) const;

  const Command* command_;
  Values values_;
};

/// The runs of text between any of the separators.
std::vector<std::string> partsOf(const std::string& text, const char* separators);

/// Whether the file has this extension, in any letter case.
bool hasExtension(const std::filesystem::path& file, std::string_view extension);

/// Parses the command line. For --help or --version, prints the text and returns std::nullopt.
std::optional<Arguments> parse(const Commands& commands, const std::vector<std::string>& words);

}  // namespace marble3d::cli
