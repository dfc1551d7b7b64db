// Where each value of some YAML is written. yaml-cpp says where a value starts, and this adds where
// it ends, and where its punctuation is.
#pragma once

#include <cstdint>

#include "core/document/splice.h"
#include "core/document/yaml_tree.h"

namespace marble3d {

/// A value as it is written, with aliases and merge keys as they stand.
struct Written {
  enum class Form : std::uint8_t { missing, scalar, alias, flowList, blockList, flowMap, blockMap };

  Form form = Form::missing;
  /// Without its anchor and its tag. A missing value is an empty span after its colon or dash.
  TextSpan span;
  /// Where its entry in the parent starts: at the key, at the dash, or else at its own anchor or
  /// tag.
  std::size_t entry = 0;
  std::size_t afterColon = 0;  ///< For the value of a key. It is 0 otherwise.
  std::size_t anchor = 0;  ///< yaml-cpp's number for its anchor or, for an alias, for its target.
  bool isMergeKey = false;
  std::vector<Written> keys;
  std::vector<Written> items;

  [[nodiscard]] bool isBlock() const { return form == Form::blockList || form == Form::blockMap; }
  [[nodiscard]] bool isFlow() const { return form == Form::flowList || form == Form::flowMap; }

  /// The index in `items` of the Node's item with this index. Nothing if that item was merged in.
  [[nodiscard]] std::optional<std::size_t> ownIndexOf(std::size_t index) const;
};

/// `text` is the decoded text that the tree was made from, and the spans are in it.
Written indexSource(std::string_view text, const YamlTree& tree);

/// The comments inside a value's entry, and on to `end`.
std::vector<TextSpan> commentsIn(std::string_view text, const Written& value, std::size_t start,
                                 std::size_t end);

}  // namespace marble3d
