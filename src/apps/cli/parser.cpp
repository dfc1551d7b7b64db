// The only file that knows CLI11.
#include <CLI/CLI.hpp>
#include <sstream>

#include "apps/cli/arguments.h"
#include "apps/cli/console.h"

namespace marble3d::cli {
namespace {

Options optionsOf(const Command& command) {
  Options options = command.options;
  options.insert(options.end(), {{"--threads", "N", "How many threads to use", "all cores"},
                                 {"--quiet", "", "Print nothing but results and errors"}});
  return options;
}

std::string examplesText(const std::vector<std::string_view>& examples) {
  std::string text = "Examples:";
  for (const std::string_view example : examples) text += fmt::format("\n  marble3d {}", example);
  return text;
}

void describe(CLI::App& app, const Option& option) {
  const std::string name = option.name == "--output" ? "-o,--output" : std::string(option.name);
  const std::string help = option.fallback.empty()
                               ? std::string(option.help)
                               : fmt::format("{} [{}]", option.help, option.fallback);
  if (name.starts_with('-') && option.value.empty()) {
    app.add_flag(name, help)->disable_flag_override();
    return;
  }
  CLI::Option* added = app.add_option(name, help)->required(option.required);
  added->type_name(std::string(option.value));
  if (option.value.ends_with(kSeveral)) added->take_all();
  if (option.value == kTriple) added->delimiter(',')->type_size(3);
  if (option.value == kWindow) added->delimiter(',')->type_size(4);
}

/// CLI11 would only say that something is missing or was not expected.
void checkSpelling(const Commands& commands, const std::vector<std::string>& words) {
  if (words.empty() || words.front().starts_with('-')) return;
  std::vector<std::string> names;
  for (const Command& known : commands) names.emplace_back(known.name);
  const Command& command = commands[choose(words.front(), names, "there is no command")];
  names = {"--help"};
  for (const Option& option : optionsOf(command)) {
    if (option.name.starts_with('-')) names.emplace_back(option.name);
  }
  for (const std::string_view word : words) {
    if (word == "--") return;
    const std::string_view name = word.substr(0, word.find('='));
    if (name.starts_with("--")) choose(name, names, fmt::format("{} has no option", command.name));
  }
}

Arguments collect(const CLI::App& app, const Command& command) {
  Arguments::Values values;
  for (const Option& option : optionsOf(command)) {
    const CLI::Option* given = app.get_option(std::string(option.name));
    if (given->count() > 0) values[option.name] = given->results();
  }
  return {command, std::move(values)};
}

}  // namespace

std::optional<Arguments> parse(const Commands& commands, const std::vector<std::string>& words) {
  checkSpelling(commands, words);
  CLI::App app(
      "Makes solid (3D) marble textures by dropping ink into a fluid and drawing styluses through "
      "it.",
      "marble3d");
  app.set_version_flag("--version", "marble3d " MARBLE3D_VERSION);
  app.require_subcommand(1);
  app.allow_windows_style_options(false);  // They would take /a.yaml for an option.
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  std::vector<std::string_view> firstExamples;
  for (const Command& command : commands) {
    CLI::App* own = app.add_subcommand(std::string(command.name), std::string(command.summary));
    own->group("Commands")->footer(examplesText(command.examples));
    for (const Option& option : optionsOf(command)) describe(*own, option);
    firstExamples.push_back(command.examples.front());
  }
  app.footer(examplesText(firstExamples) +
             "\n\n'marble3d COMMAND --help' lists a command's options.");

  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    printResult(text.str());
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    if (app.get_subcommands().empty())
      throw InputError("name a command; 'marble3d --help' lists them");
    throw InputError(fmt::format("{}; see 'marble3d {} --help'", error.what(),
                                 app.get_subcommands().front()->get_name()));
  }
  const CLI::App& chosen = *app.get_subcommands().front();
  const Command& command = *std::ranges::find(commands, chosen.get_name(), &Command::name);
  return collect(chosen, command);
}

}  // namespace marble3d::cli
