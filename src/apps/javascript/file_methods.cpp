// The library's readers and writers of files. They work in Emscripten's file system, which is in
// memory.
#include <marble3d/files.h>

#include <fstream>

#include "apps/javascript/call.h"

namespace marble3d::javascript {
namespace {

namespace fs = std::filesystem;

/// An empty working folder, for the length of one call.
class ScratchFolder {
 public:
  ScratchFolder() {
    fs::create_directory(path_);
    fs::current_path(path_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    fs::current_path(earlier_, ignored);
    fs::remove_all(path_, ignored);
  }

  /// Moves each file in the folder into the answer.
  Json collect(Call& call) const {
    Json files = Json::object();
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path_)) {
      if (!entry.is_regular_file()) continue;
      files[utf8Of(entry.path().lexically_relative(path_))] = call.attach(std::string_view());
      std::string& bytes = call.outputs.back();
      bytes.resize(static_cast<std::size_t>(entry.file_size()));
      if (!std::ifstream(entry.path(), std::ios::binary).read(bytes.data(), std::ssize(bytes)))
        throw Error(utf8Of(entry.path().filename()) + ": cannot be read back");
    }
    return files;
  }

 private:
  fs::path earlier_ = fs::current_path();
  fs::path path_ = "/scratch";
};

fs::path fileOf(const Call& call) {
  const std::string name = call.request.at("file");
  fs::path file = pathFromUtf8(name);
  if (file.has_parent_path() || name.find('\0') != std::string::npos)
    throw InputError(name + ": give a file's name, without a folder");
  return file;
}

Json volumeFiles(Call& call) {
  VolumeOptions options = call.volumeOptions();
  options.size = volumeSizeOf(call);
  const ScratchFolder folder;
  writeVolume(samplerOf(call), fileOf(call), options, call.monitor);
  return folder.collect(call);
}

Json sliceFiles(Call& call) {
  const ScratchFolder folder;
  writeSlice(samplerOf(call), fileOf(call), call.sliceOptions(), call.monitor);
  return folder.collect(call);
}

Json shader(Call& call) {
  const ShaderSource source =
      shaderSource(samplerOf(call), fileOf(call), call.shaderOptions(), call.monitor);
  Json files = Json::object();
  for (const ShaderFile& file : source.files) files[utf8Of(file.name)] = call.attach(file.bytes);
  return {{"text", source.text}, {"files", files}};
}

/// The text of a scene file or of a volume's recipe, with the other files written in.
Json openFile(Call& call) {
  const fs::path file = fileOf(call);
  const FileResolver resolver = call.resolver();
  if (call.flag("isVolume")) {
    const ScratchFolder folder;
    writeFile(file, resolver(file).value_or(""));
    return Document::selfContained(SolidTexture::open(file).scene(), call.monitor).text();
  }
  const Document document = Document::load(file, resolver);
  try {
    return Document::selfContained(document.scene(), call.monitor).text();
  } catch (const SceneError&) {
    return document.text();  // The editor shows its errors.
  }
}

}  // namespace

Methods fileMethods() {
  return {{"volumeFiles", volumeFiles},
          {"sliceFiles", sliceFiles},
          {"shader", shader},
          {"open", openFile}};
}

}  // namespace marble3d::javascript
