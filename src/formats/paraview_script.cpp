#include "formats/paraview_script.h"

#include <fmt/format.h>

#include "base/fail.h"
#include "scene/built_in.h"

namespace marble3d {

/// The build copies paraview_script.py into this.
std::span<const BuiltIn> embeddedScripts();

namespace {

/// A Python bytes literal in which only plain letters stand for themselves.
std::string pythonBytes(std::string_view text) {
  std::string literal = "b\"";
  for (const unsigned char byte : text) {
    const bool plain = std::isalnum(byte) != 0 || byte == '.' || byte == '-' || byte == '_';
    literal += plain ? std::string(1, static_cast<char>(byte)) : fmt::format("\\x{:02x}", byte);
  }
  return literal + '"';
}

}  // namespace

void addParaViewScript(OutputFiles& files, const Export& work) {
  if (!work.options.paraview) return;
  if (!work.volume.arrays.front().isColor()) refuse("`paraview` needs a volume of colours");
  constexpr std::string_view kPlaceholder = "b\"NAME\"";
  std::string script(embeddedScripts().front().text);
  script.replace(script.find(kPlaceholder), kPlaceholder.size(),
                 pythonBytes(work.file.filename().string()));
  const auto path = std::filesystem::path(work.file).replace_extension(".paraview.py");
  files.create(path).write(script);
  work.job.say(
      fmt::format("to see it in ParaView, choose File > Load State and pick {}", path.string()));
}

}  // namespace marble3d
