#include "apps/cli/studio/commands.h"

int main(int argc, char** argv) {
  using namespace marble3d::cli;
  Commands commands = coreCommands();
  commands.insert(commands.begin() + 3, {renderCommand(), viewCommand(), animateCommand(),
                                         bakeCommand(), surfacesCommand(), deformCommand()});
  return runProgram(commands, argc, argv);
}
