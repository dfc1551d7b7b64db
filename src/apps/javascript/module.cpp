// The functions that WebAssembly exports. A request is JSON and some arrays of bytes, and so is its
// answer.
#include <utility>

#include "apps/javascript/call.h"

namespace marble3d::javascript {
namespace {

/// The parts of a request, whose JSON comes first, and then those of its answer, whose JSON comes
/// last.
std::vector<std::string>& parts() {
  static std::vector<std::string> all;
  return all;
}

const Methods& methods() {
  static const Methods all = [] {
    Methods joined;
    for (const auto family : {catalogMethods, documentMethods, marbleMethods, fileMethods})
      joined.merge(family());
    return joined;
  }();
  return all;
}

Json failure(const char* type, const char* message,
             const std::vector<Diagnostic>& diagnostics = {}) {
  return {{"error", {{"type", type}, {"message", message}, {"diagnostics", toJson(diagnostics)}}}};
}

Json answerTo(Call& call) try {
  call.request = Json::parse(call.inputs.front());
  return {{"result", methods().at(call.request.at("method"))(call)}};
} catch (const SceneError& error) {
  return failure("input", error.what(), error.diagnostics());
} catch (const InputError& error) {
  return failure("input", error.what());
} catch (const std::bad_alloc&) {
  return failure("input", "there is not enough memory; use a smaller size");
} catch (const std::exception& error) {
  return failure("other", error.what());
}

}  // namespace

FileResolver Call::resolver() const {
  std::map<std::filesystem::path, std::string> files;
  if (request.contains("files")) {
    for (const auto& [name, bytes] : request.at("files").items())
      files[pathFromUtf8(name).lexically_normal()] = bytesIn(bytes);
  }
  // A browser gives a file's name without its folder, so each name may stand for one path.
  auto meanings = std::make_shared<std::map<std::filesystem::path, std::filesystem::path>>();
  return [files = std::move(files),
          meanings](const std::filesystem::path& written) -> std::optional<std::string> {
    const std::filesystem::path path = written.lexically_normal();
    const auto found = files.find(files.contains(path) ? path : path.filename());
    if (found == files.end()) return std::nullopt;
    const std::filesystem::path& meant = meanings->emplace(found->first, path).first->second;
    if (meant != path) {
      throw InputError(utf8Of(meant) + " and " + utf8Of(path) + " need a file each, and only " +
                       utf8Of(found->first) + " was given");
    }
    return found->second;
  };
}

SceneOptions Call::sceneOptions() const {
  SceneOptions options = sceneChanges();
  options.resolver = resolver();
  if (const auto file = optional<std::string>("paletteFile"))
    options.paletteFile = pathFromUtf8(*file);
  return options;
}

extern "C" {

/// Makes room for the next part of a request. Null if there is no memory for it.
char* marble3dAddPart(std::size_t size) try {
  return parts().emplace_back(size, '\0').data();
} catch (const std::exception&) {
  return nullptr;
}

/// Answers the request, and gives the number of parts in the answer. `report` is given the
/// progress, and returns nonzero to cancel.
std::size_t marble3dAnswer(int (*report)(double)) {
  Call call{{}, std::exchange(parts(), {})};
  bool isCancelled = false;
  Json notes = Json::array();
  call.monitor = {[&](double done) { isCancelled = isCancelled || report(done) != 0; },
                  [&](const std::string& note) { notes.push_back(note); },
                  [&] { return isCancelled; }};
  Json answer = answerTo(call);
  answer["notes"] = std::move(notes);
  parts() = std::move(call.outputs);
  parts().push_back(answer.dump(-1, ' ', false, Json::error_handler_t::replace));
  return parts().size();
}

const char* marble3dPartData(std::size_t index) { return parts()[index].data(); }
std::size_t marble3dPartSize(std::size_t index) { return parts()[index].size(); }
void marble3dClearParts() { parts() = {}; }
}

}  // namespace marble3d::javascript
