// A command is a table of its options and a function. Parsing and help follow from the table.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace marble3d::cli {

class Arguments;

struct Option {
  std::string_view name;   ///< "--size", or a word in capitals for one that is given by position.
  std::string_view value;  ///< What help calls its value. Empty for a flag.
  std::string_view help;
  /// What help gives as its default. Values are taken from the library's option structs.
  std::string fallback{};
  bool required = false;
  /// The member of the library's options that it sets, if that is not its name in camel case.
  std::string_view member{};
};

/// The value of an option that takes three numbers, with commas or spaces between them.
constexpr std::string_view kTriple = "X,Y,Z";
/// The same for the four sides of a window.
constexpr std::string_view kWindow = "U0,U1,V0,V1";

/// Ends the value of an option that may be given more than once.
constexpr std::string_view kSeveral = "...";

inline Option required(std::string_view name, std::string_view value, std::string_view help) {
  return {.name = name, .value = value, .help = help, .required = true};
}

using Options = std::vector<Option>;

inline Options joined(std::initializer_list<Options> lists) {
  Options all;
  for (const Options& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

struct Command {
  std::string_view name;
  std::string_view summary;
  std::vector<std::string_view> examples;
  Options options;
  void (*run)(const Arguments&);
};

using Commands = std::vector<Command>;

Command volumeCommand();
Command shaderCommand();
Command sliceCommand();
Command traceCommand();
Command checkCommand();
Command pinCommand();
Command pluginCommand();
Command listCommand();
Command newCommand();
Command stepsCommand();

/// Those that do not need the studio's libraries.
Commands coreCommands();

/// Runs the command that the arguments name, prints any error, and gives the exit status.
int runProgram(const Commands& commands, int argc, char** argv);

}  // namespace marble3d::cli
