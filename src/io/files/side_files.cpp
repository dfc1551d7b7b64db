#include "io/files/side_files.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "io/system/paths.h"

namespace marble3d {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

/// The chunk reads "marble3d\0NAME.normal.png goes with NAME.glb\n".
constexpr std::string_view kMarkStart = "marble3d\0NAME"sv;
constexpr std::string_view kMarkMiddle = " goes with NAME";

/// What may be near the start of a small text file, or at the end of a picture.
std::string excerptOf(const fs::path& file, bool isFromEnd) {
  constexpr std::uintmax_t kBytes = 4096;
  std::error_code error;
  const std::uintmax_t size = fs::file_size(file, error);
  if (error) return "";
  std::string bytes(std::min(size, kBytes), '\0');
  std::ifstream(file, std::ios::binary)
      .seekg(static_cast<std::streamoff>(isFromEnd ? size - bytes.size() : 0))
      .read(bytes.data(), std::ssize(bytes));
  return bytes;
}

/// What stands between two marks. It is empty if either is missing.
std::string textBetween(std::string_view text, std::string_view before, std::string_view after) {
  const std::size_t start = text.find(before);
  if (start == std::string_view::npos) return "";
  text.remove_prefix(start + before.size());
  return std::string(
      text.substr(0, text.find(after) == std::string_view::npos ? 0 : text.find(after)));
}

/// The name of the output that a file says it was written for. It is empty if it does not say.
std::string ownerNamedIn(const fs::path& file) {
  const std::string name = utf8Of(file.filename());
  if (name.ends_with(".mhd"))
    return textBetween(excerptOf(file, false), "ElementDataFile = ", "\n");
  if (name.ends_with(".paraview.py")) {
    std::string literal = textBetween(excerptOf(file, false), "FILE_NAME: bytes = b\"", "\"");
    for (std::size_t at = 0; (at = literal.find("\\x", at)) != std::string::npos;)
      literal.erase(at, 1)[at] = '%';
    return percentDecoded(literal);
  }
  if (extensionOf(file) != ".png") return "";
  const std::string end = excerptOf(file, true);
  const std::string ending = percentDecoded(textBetween(end, kMarkStart, kMarkMiddle));
  if (ending.empty() || !name.ends_with(ending)) return "";
  return name.substr(0, name.size() - ending.size()) + textBetween(end, kMarkMiddle, "\n");
}

bool isThere(const fs::path& file) {
  std::error_code missing;
  return fs::exists(file, missing);
}

}  // namespace

fs::path sideFileOfKind(fs::path output, std::string_view kind) {
  return output.replace_extension(
      pathFromUtf8(fmt::format(".{}{}", kind, utf8Of(output.extension()))));
}

std::string sideFileMark(const fs::path& map, const fs::path& output) {
  const std::string ending = utf8Of(map.filename()).substr(utf8Of(output.stem()).size());
  return fmt::format("{}{}{}{}\n", kMarkStart, percentEncoded(ending), kMarkMiddle,
                     utf8Of(output.extension()));
}

fs::path sliceOfStack(fs::path output, int slice, int depth) {
  return output.replace_filename(
      pathFromUtf8(fmt::format("{}_{:0{}}{}", utf8Of(output.stem()), slice, depth > 10000 ? 5 : 4,
                               utf8Of(output.extension()))));
}

Paths slicesOfEarlierStack(const fs::path& output) {
  const fs::path description = withSuffix(output, ".json");
  if (std::error_code missing; !fs::is_regular_file(description, missing)) return {};
  const auto json = nlohmann::json::parse(std::ifstream(description), nullptr, false);
  const nlohmann::json::json_pointer size("/size/2");
  if (!json.is_object() || !json.contains("first") || !json.contains(size) ||
      !json[size].is_number())
    return {};
  const int depth =
      static_cast<int>(std::clamp(json[size].get<double>(), 0.0, double{limits::kSide}));
  Paths slices;
  for (int slice = 0; slice < depth; ++slice) slices.push_back(sliceOfStack(output, slice, depth));
  return slices;
}

Paths SideFiles::filesInFolder() const {
  Paths files;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(output_.parent_path() / ".", error))
    files.push_back(output_.parent_path() / entry.path().filename());
  return files;
}

Paths SideFiles::textures() const {
  return {output_, sideFileOfKind(output_, "roughness"), sideFileOfKind(output_, "metallic")};
}

bool SideFiles::isOutput(const fs::path& file) const {
  return std::ranges::count(textures(), targetOf(file), targetOf) > 0;
}

bool SideFiles::isStrayMap(const fs::path& file) const {
  return file != output_ && file.extension() == output_.extension() && isThere(file) &&
         !isThere(output_) && ownerNamedIn(file).empty() && presumedOwnerOf(file) == output_;
}

Paths SideFiles::usersOf(const fs::path& file) {
  if (!users_) {
    users_.emplace();
    for (const fs::path& model : filesInFolder()) {
      for (const fs::path& used : filesUsedBy(model)) (*users_)[targetOf(used)].push_back(model);
    }
  }
  const auto found = users_->find(targetOf(file));
  if (found != users_->end()) return found->second;
  // A .mtl need not name the heights that go with its normals.
  if (file.stem().extension() != ".height") return {};
  return usersOf(file.parent_path() / file.stem().replace_extension(".normal.png"));
}

std::optional<fs::path> SideFiles::presumedOwnerOf(const fs::path& file) const {
  const std::string name = utf8Of(file.filename());
  const std::string own = utf8Of(output_.filename());
  for (const char* suffix : {".json", ".import", ".tres", ".mtlx"}) {
    for (const fs::path& texture : textures()) {
      if (name == utf8Of(texture.filename()) + suffix) return output_;
    }
  }
  if (name.starts_with(own + ".flow")) return output_;
  const std::string kind = utf8Of(file.stem().extension());
  const fs::path picture = file.parent_path() / file.stem().replace_extension(file.extension());
  // A model has this map too, for Unity.
  if (name.ends_with(".metallic-smoothness.png") && picture.stem() == output_.stem() &&
      isThere(output_) &&
      std::ranges::count(std::array{".glb", ".gltf", ".obj"}, extensionOf(output_)) > 0)
    return output_;
  constexpr std::array kMaps{
      ".roughness",           ".metallic",    ".height", ".normal", ".orm", ".metallic-roughness",
      ".metallic-smoothness", ".translucency"};
  if (std::ranges::count(kMaps, kind) > 0) return picture;
  return std::nullopt;
}

std::optional<fs::path> SideFiles::otherOwnerOf(const fs::path& file) {
  if (!isThere(file)) return std::nullopt;
  Paths owners;
  if (const std::string named = ownerNamedIn(file); !named.empty()) {
    // Someone else's model may well use the maps that are made again for this output.
    if (isOutput(owners.emplace_back(file.parent_path() / pathFromUtf8(named))))
      return std::nullopt;
  }
  std::ranges::copy(usersOf(file), std::back_inserter(owners));
  if (const auto presumed = presumedOwnerOf(file); presumed && owners.empty())
    owners.push_back(*presumed);
  for (const fs::path& owner : owners) {
    if (isThere(owner) && !isOutput(owner)) return owner;
  }
  return std::nullopt;
}

Paths SideFiles::ofEarlierOutput() {
  Paths own = filesUsedBy(output_);
  const std::string stem = utf8Of(output_.stem());
  for (const fs::path& file : filesInFolder()) {
    if (!utf8Of(file.filename()).starts_with(stem)) continue;
    const std::string named = ownerNamedIn(file);
    const std::optional<fs::path> owner =
        named.empty() ? presumedOwnerOf(file) : file.parent_path() / pathFromUtf8(named);
    if (owner && isOutput(*owner)) own.push_back(file);
  }
  std::erase_if(own, [&](const fs::path& file) { return otherOwnerOf(file).has_value(); });
  for (const fs::path& texture : textures())
    std::ranges::copy_if(slicesOfEarlierStack(texture), std::back_inserter(own), isThere);
  std::ranges::sort(own);
  own.erase(std::unique(own.begin(), own.end()), own.end());
  return own;
}

}  // namespace marble3d
