// Runs the core commands itself, and hands the others to marble3d-studio, which lies beside it.
#include <algorithm>

#include "apps/cli/command.h"
#include "apps/cli/process.h"

int main(int argc, char** argv) {
  using namespace marble3d::cli;
  const Commands commands = coreCommands();
  const std::string_view name = argc > 1 ? argv[1] : "";
  // If the studio was not built, the parser says what there is.
  if (name != "--version" && std::ranges::count(commands, name, &Command::name) == 0)
    handOver("marble3d-studio", argv);
  return runProgram(commands, argc, argv);
}
