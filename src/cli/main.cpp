// Runs the core commands itself, and hands the others to marble3d-studio, which lies beside it.
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "cli/command.h"

int main(int argc, char** argv) {
  using marble3d::cli::Command;
  const marble3d::cli::Commands commands = marble3d::cli::coreCommands();
  const std::string_view name = argc > 1 ? argv[1] : "";
  if (name != "--version" && std::ranges::count(commands, name, &Command::name) == 0) {
    std::error_code unknown;
    const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", unknown);
    // This returns only if the studio was not built. The parser then says what there is.
    if (!unknown) execv((self.parent_path() / "marble3d-studio").c_str(), argv);
  }
  return marble3d::cli::runProgram(commands, argc, argv);
}
