#include "io/files/part_files.h"

#include "core/base/fail.h"
#include "core/base/text.h"
#include "io/encoding/xml_file.h"
#include "io/system/paths.h"

namespace marble3d {

std::vector<std::filesystem::path> partsListedIn(const std::filesystem::path& list) {
  Paths parts;
  if (std::error_code missing; !std::filesystem::is_regular_file(list, missing)) return parts;
  visitXml(list, {[&](std::string_view element, const XmlAttributes& attributes) {
             const auto found = attributes.find(element == "Piece"     ? "Source"
                                                : element == "DataSet" ? "file"
                                                                       : "");
             if (found != attributes.end()) parts.emplace_back(found->second);
           }});
  for (std::filesystem::path& part : parts) part = list.parent_path() / part;
  return parts;
}

PartFolder::PartFolder(std::filesystem::path list, std::string_view suffix,
                       std::uint64_t fingerprint)
    : list_(std::move(list)),
      name_(utf8Of(list_.stem()).append(suffix)),
      fingerprint_(fingerprint) {
  // A plain name needs no escaping, and means the same to every reader.
  std::ranges::replace_if(
      name_, [](unsigned char byte) { return std::isalnum(byte) == 0 && byte != '-'; }, '_');
}

std::string PartFolder::source(std::size_t part) const {
  return fmt::format("{}/{:016x}-{:05}.vti", name_, fingerprint_, part);
}

std::filesystem::path PartFolder::path(std::size_t part) const {
  return list_.parent_path() / source(part);
}

void PartFolder::plan(std::size_t count, FilePlan& files) const {
  for (std::size_t part = 0; part < count; ++part) files.reservePart(path(part));
  files.replaceParts(unwanted());
  std::error_code error;
  std::filesystem::create_directory(folder(), error);
  if (error) fail("{}: cannot be made: {}", utf8Of(folder()), error.message());
}

bool PartFolder::isOfOtherList(const std::filesystem::path& part) const {
  const std::string stem = utf8Of(part.stem());
  const std::string ours = fmt::format("{:016x}", fingerprint_);
  return part.parent_path() == folder() && part.extension() == ".vti" &&
         stem.size() > ours.size() && !stem.starts_with(ours) &&
         stem.find_first_not_of("0123456789abcdef-") == std::string::npos;
}

std::vector<std::filesystem::path> PartFolder::unwanted() const {
  namespace fs = std::filesystem;
  std::vector<fs::path> parts = partsListedIn(list_);
  std::erase_if(parts, [&](const fs::path& part) { return !isOfOtherList(part); });
  if (parts.empty()) return parts;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(fullPathOf(list_).parent_path(), error)) {
    if (extensionOf(entry.path()) != extensionOf(list_) || isSameFile(entry.path(), list_))
      continue;
    for (const fs::path& part : partsListedIn(list_.parent_path() / entry.path().filename()))
      std::erase(parts, part);
  }
  return parts;
}

}  // namespace marble3d
