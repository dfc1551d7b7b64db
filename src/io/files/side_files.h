// Which output a side file that is already on the disk belongs to.
#pragma once

#include <map>
#include <optional>

#include "io/files/references.h"

namespace marble3d {

/// NAME.KIND.png for NAME.png, and likewise for other extensions.
std::filesystem::path sideFileOfKind(std::filesystem::path output, std::string_view kind);

/// A PNG text chunk that says which kind of output a map is written for, since NAME.png and
/// NAME.glb may both have one of this name. The chunk does not depend on NAME.
std::string sideFileMark(const std::filesystem::path& map, const std::filesystem::path& output);

/// NAME_0000.png and so on.
std::filesystem::path sliceOfStack(std::filesystem::path output, int slice, int depth);
/// The slice files of the stack that the JSON beside an output describes, if the JSON describes a
/// stack.
Paths slicesOfEarlierStack(const std::filesystem::path& output);

/// The side files in the folder of an output that is about to be written.
class SideFiles {
 public:
  explicit SideFiles(std::filesystem::path output) : output_(std::move(output)) {}

  /// Another output that needs this file.
  std::optional<std::filesystem::path> otherOwnerOf(const std::filesystem::path& file);

  /// Whether a file has the name of one of the output's maps, with no earlier output that it could
  /// be from.
  [[nodiscard]] bool isStrayMap(const std::filesystem::path& file) const;

  /// The files that go with the earlier output of this name, and with no other.
  Paths ofEarlierOutput();

 private:
  [[nodiscard]] Paths filesInFolder() const;
  /// The output, and a volume's maps. Each of those has side files of its own.
  [[nodiscard]] Paths textures() const;
  [[nodiscard]] bool isOutput(const std::filesystem::path& file) const;
  /// The models in the folder that refer to a file.
  Paths usersOf(const std::filesystem::path& file);
  /// By its name alone, for a file with no mark.
  [[nodiscard]] std::optional<std::filesystem::path> presumedOwnerOf(
      const std::filesystem::path& file) const;

  std::filesystem::path output_;
  /// By the file that is used. It is read when first needed.
  std::optional<std::map<std::filesystem::path, Paths>> users_;
};

}  // namespace marble3d
