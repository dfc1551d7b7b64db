#pragma once

#include "core/document/yaml_file.h"

namespace marble3d {

/// How boldly a change is spliced. Each is tried only where those before it have failed.
enum class Boldness : std::uint8_t {
  inPlace,
  rewritesParent,  ///< Prints the whole list or map again, if it has no comments.
};

/// The splices that should give a file the meaning `expected`, which is its own after the changes.
Splices planSplices(const YamlFile& file, std::span<const Change> changes,
                    const YamlValue& expected, Boldness boldness);

/// The splices that write out every alias which a change could affect. They change no meaning.
Splices planWritingOutAliases(const YamlFile& file, const Change& change);

/// The splices that write out the merge key of the map whose key is removed or renamed, if it has
/// one.
Splices planWritingOutMerge(const YamlFile& file, const Change& change);

}  // namespace marble3d
