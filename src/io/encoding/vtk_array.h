#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/system/output_files.h"

namespace marble3d::vtk_xml {

/// Passes an array's bytes, in order, to the function that it is given.
using Producer = std::function<void(const std::function<void(Bytes)>&)>;

/// Writes one array of a VTK XML file, inline and in base 64. `total` is its size in bytes. The
/// file must declare UInt64 headers and, if `compresses`, the zlib compressor.
void writeArray(OutputFile& file, bool compresses, std::string_view element,
                std::string_view attributes, std::uint64_t total, const Producer& produce);

/// The bytes of an array that writeArray() wrote, from the text of its element. Nothing if the text
/// is damaged, or holds more than `mostBytes`.
std::optional<std::string> decodeArray(std::string_view text, bool isCompressed,
                                       std::size_t mostBytes);

}  // namespace marble3d::vtk_xml
