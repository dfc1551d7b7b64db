#include <fmt/format.h>
#include <marble3d/volume.h>

#include "apps/cli/console.h"
#include "apps/cli/process.h"

namespace marble3d::cli {
namespace {

void runPlugin(const Arguments& arguments) {
  const std::string& file = arguments.text("--output");
  writeParaViewPlugin(arguments.path("--output"), ownProgram());
  if (arguments.has("--quiet")) return;
  printMessage(
      fmt::format("in ParaView, choose Tools > Manage Plugins > Load New and pick {}; then File > "
                  "Open takes scenes\nParaView 5.11 on Python 3.11 loads no plugin that way; "
                  "there, choose File > Load State",
                  file));
}

}  // namespace

Command pluginCommand() {
  return {"plugin",
          "Writes a plugin that lets ParaView open scene files",
          {"plugin -o marble3d_plugin.py"},
          {required("--output", "FILE", "The plugin file to write (.py)")},
          runPlugin};
}

}  // namespace marble3d::cli
