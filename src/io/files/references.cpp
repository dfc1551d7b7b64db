#include "io/files/references.h"

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "core/base/decode_text.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "io/system/paths.h"

namespace marble3d {
namespace {

namespace fs = std::filesystem;

bool isFile(const fs::path& path) {
  std::error_code missing;
  return fs::is_regular_file(path, missing);
}

void append(Paths& all, const Paths& more) { all.insert(all.end(), more.begin(), more.end()); }

/// At most `mostBytes` bytes from the start of a file, decoded if they can be.
std::string startOfText(const fs::path& file, std::size_t mostBytes) {
  std::error_code error;
  const std::size_t size = fs::file_size(file, error);
  std::string bytes(error ? 0 : std::min(size, mostBytes), '\0');
  if (!bytes.empty()) std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes));
  return decodeTextIfAble(std::move(bytes));
}

/// The file itself if it exists, or else those whose names differ only in letter case, or in having
/// a tile's number for the mark <UDIM>.
Paths filesLike(const fs::path& path) {
  if (isFile(path)) return {path};
  constexpr std::string_view kMark = "<udim>";
  const std::string wanted = lowercase(utf8Of(path.filename()));
  const std::size_t mark = wanted.find(kMark);
  Paths found;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(path.parent_path() / ".", error)) {
    std::string name = lowercase(utf8Of(entry.path().filename()));
    if (mark < name.size() && name.find_first_not_of("0123456789", mark) == mark + 4)
      name.replace(mark, 4, kMark);
    if (name == wanted && isFile(entry))
      found.push_back(path.parent_path() / entry.path().filename());
  }
  return found;
}

Paths filesNamedIn(const fs::path& folder, std::string_view name) {
  constexpr std::size_t kLongestPath = 4096;
  if (name.empty() || name.size() > kLongestPath || name.starts_with("data:")) return {};
  if (const fs::path file = folder / pathFromUtf8(name); isFile(file)) return {file};
  if (name.starts_with("file://")) name.remove_prefix(name.find("//") + 2);
  std::vector<std::string> spellings{std::string(name)};
  if (name.find('%') != std::string_view::npos) spellings.push_back(percentDecoded(name));
  for (const bool keepsFolder : {true, false}) {
    for (std::string spelling : spellings) {
      std::ranges::replace(spelling, '\\', '/');
      const fs::path path = pathFromUtf8(spelling);
      if (!keepsFolder && !path.has_parent_path()) continue;
      Paths found = filesLike(folder / (keepsFolder ? path : path.filename()));
      if (!found.empty()) return found;
    }
  }
  return {};
}

/// A map's name may have spaces, and options on either side. So this takes the longest run of words
/// that names a file.
Paths mapOnLine(std::string_view line, const fs::path& library, const fs::path& obj) {
  constexpr std::size_t kMostWords = 24;
  std::vector<std::string_view> words = wordsOf(line, " \t\r\"");
  words.resize(std::min(words.size(), kMostWords));
  for (std::size_t count = words.size(); count > 0; --count) {
    for (std::size_t first = 0; first + count <= words.size(); ++first) {
      const std::string_view last = words[first + count - 1];
      if (count > 1 && (words[first].starts_with('-') || last.find('.') == std::string::npos))
        continue;
      if (parseNumber(last)) continue;
      const std::string_view name(words[first].data(), last.data() + last.size());
      Paths found = filesNamed(name, library);
      if (obj.parent_path() != library.parent_path()) append(found, filesNamed(name, obj));
      if (!found.empty()) return found;
    }
  }
  return {};
}

Paths filesUsedByObj(const fs::path& obj) {
  constexpr std::size_t kHeaderBytes = limits::kMebibyte / 4;
  const std::string text = startOfText(obj, kHeaderBytes);
  Paths found;
  for (const std::string_view line : split(text, '\n')) {
    if (!line.starts_with("mtllib ")) continue;
    for (const fs::path& library : librariesNamed(trim(line.substr(line.find(' '))), obj)) {
      found.push_back(library);
      append(found, mapsNamedIn(library, obj));
    }
  }
  return found;
}

Paths filesUsedByGltf(const fs::path& gltf) {
  constexpr std::string_view kKey = "\"uri\"";
  const std::string text = startOfText(gltf, limits::kSceneBytes);
  Paths found;
  for (std::size_t at = text.find(kKey); at != std::string::npos; at = text.find(kKey, at + 1)) {
    const std::size_t start = text.find('"', at + kKey.size());
    const std::size_t end = text.find('"', start + 1);
    if (start == std::string::npos || end == std::string::npos) break;
    const auto uri = nlohmann::json::parse(text.substr(start, end + 1 - start), nullptr, false);
    if (uri.is_string()) append(found, filesNamed(uri.get<std::string>(), gltf));
  }
  return found;
}

}  // namespace

Paths filesNamed(std::string_view name, const fs::path& referrer) {
  Paths found = filesNamedIn(referrer.parent_path(), name);
  if (std::error_code error; fs::is_symlink(referrer, error))
    append(found, filesNamedIn(targetOf(referrer).parent_path(), name));
  return found;
}

Paths librariesNamed(std::string_view line, const fs::path& obj) {
  Paths found = filesNamed(line, obj);
  if (!found.empty()) return found;
  for (const std::string_view word : wordsOf(line, " \t\r\"")) append(found, filesNamed(word, obj));
  return found;
}

Paths mapsNamedIn(const fs::path& library, const fs::path& obj) {
  const std::string text = startOfText(library, limits::kSceneBytes);
  Paths found;
  for (std::string_view line : wordsOf(text, "\r\n")) {
    if (line.starts_with(kLinearMapComment))
      append(found, mapOnLine(line.substr(kLinearMapComment.size()), library, obj));
    line = trim(line);
    const std::size_t keyEnd = std::min(line.find_first_of(" \t"), line.size());
    if (isMapKey(line.substr(0, keyEnd)))
      append(found, mapOnLine(line.substr(keyEnd), library, obj));
  }
  return found;
}

bool isMapKey(std::string_view key) {
  const std::string lower = lowercase(key);
  return lower.starts_with("map_") ||
         std::ranges::count(std::array{"bump", "norm", "disp", "decal", "refl"}, lower) > 0;
}

Paths filesUsedBy(const fs::path& model) {
  const std::string extension = extensionOf(model);
  return extension == ".obj"    ? filesUsedByObj(model)
         : extension == ".gltf" ? filesUsedByGltf(model)
                                : Paths();
}

}  // namespace marble3d
