#pragma once

#include <memory>

#include "core/document/change.h"
#include "core/document/source_index.h"

namespace marble3d {

/// The bytes of a YAML file, with their meaning and their index. It is immutable: an edit gives a
/// new one.
///
/// An edit is spliced into the bytes, which are then read again. It stands only if they now mean
/// just what was asked. An alias that would carry the edit to another place is first written out.
class YamlFile {
 public:
  using Pointer = std::shared_ptr<const YamlFile>;

  /// Throws SceneError if the bytes are not YAML, or InputError if they are not text.
  YamlFile(std::string bytes, std::string name);

  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const YamlTree& tree() const { return tree_; }
  [[nodiscard]] const YamlValue& value() const { return value_; }
  [[nodiscard]] const Written& written() const { return written_; }

  /// Where a path leads, unless that is through an alias or a merge key.
  [[nodiscard]] const Written* findWritten(PathView path) const;

 private:
  std::string bytes_;
  std::string name_;
  std::string text_;
  YamlTree tree_;
  YamlValue value_;
  Written written_;
};

/// Makes the changes in order. Throws InputError if one cannot be made.
YamlFile::Pointer changed(YamlFile::Pointer file, std::span<const Change> changes);

/// Moves an item of a list to another index, or to another list.
YamlFile::Pointer withItemMoved(const YamlFile::Pointer& file, const ScenePath& from,
                                const ScenePath& to);

}  // namespace marble3d
