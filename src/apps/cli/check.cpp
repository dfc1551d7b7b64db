#include "apps/cli/console.h"
#include "apps/cli/input.h"

namespace marble3d::cli {

Command checkCommand() {
  return {"check",
          "Validates a scene or a volume, and summarises it",
          {"check mine.yaml"},
          withSceneOptions({}),
          [](const Arguments& arguments) { printResult(openTexture(arguments, {}).check()); }};
}

}  // namespace marble3d::cli
