#include "io/volumes/paraview_script.h"

#include <fmt/format.h>
#include <marble3d/files.h>

#include "core/base/fail.h"
#include "core/base/options.h"
#include "core/base/text.h"
#include "core/scene/built_in.h"

namespace marble3d {

/// The build copies this folder's Python files into this.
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

/// One of those files, with the name that it needs filled in.
std::string scriptWith(std::string_view stem, const std::filesystem::path& name) {
  constexpr std::string_view kPlaceholder = "b\"NAME\"";
  std::string script(findBuiltIn(embeddedScripts(), stem).value().text);
  return script.replace(script.find(kPlaceholder), kPlaceholder.size(), pythonBytes(utf8Of(name)));
}

}  // namespace

void addParaViewScript(FilePlan& files, const Export& work) {
  if (!work.options.paraview) return;
  if (!work.volume.arrays.front().isColor()) refuse("`paraview` needs a volume of colours");
  if (work.volume.arrays.front().bytesPerVoxel() != sizeof(Color))
    refuse("`paraview` shows 8-bit RGBA in its true colours; leave out `bits` and `rgb`");
  OutputFile& script = files.addLinked(".paraview.py");
  script.write(scriptWith("paraview_script", work.file.filename()));
  work.job.say(fmt::format("to see it in ParaView, choose File > Load State and pick {}",
                           utf8Of(script.path())));
}

void writeParaViewPlugin(const std::filesystem::path& file, const std::filesystem::path& command) {
  requireExtension(file, "the plugin", {".py"});
  writeFile(file, scriptWith("paraview_plugin", command));
}

}  // namespace marble3d
