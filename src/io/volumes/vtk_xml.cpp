#include "io/volumes/vtk_xml.h"

#include <fmt/format.h>

#include <array>

#include "core/base/random.h"
#include "core/base/text.h"
#include "core/base/version.h"
#include "io/encoding/vtk_array.h"

namespace marble3d::vtk_xml {
namespace {

bool compresses(const Export& work) { return work.options.compression != Compression::none; }

/// Writes strings in base64, so that a user's text cannot be mistaken for markup.
void writeStrings(OutputFile& file, const Export& work, std::string_view name,
                  const std::vector<std::string>& strings) {
  std::string joined;
  for (const std::string& string : strings) joined += string + '\0';
  writeArray(file, compresses(work), "Array",
             fmt::format(R"(type="String" Name="{}" NumberOfTuples="{}")", name, strings.size()),
             joined.size(), [&](const auto& write) { write(bytesOf(joined)); });
}

/// VTK's reader takes minutes over a string of some megabytes, so a long text is written as bytes.
void writeText(OutputFile& file, const Export& work, std::string_view name,
               const std::string& text) {
  constexpr std::size_t kLongestString = std::size_t{256} << 10U;
  if (text.size() <= kLongestString) return writeStrings(file, work, name, {text});
  writeArray(file, compresses(work), "DataArray",
             fmt::format(R"(type="UInt8" Name="{}" NumberOfTuples="{}")", name, text.size()),
             text.size(), [&](const auto& write) { write(bytesOf(text)); });
}

}  // namespace

std::string opening(std::string_view dataSet, const Export& work, const VoxelBox& extent) {
  const Grid grid = work.volume.grid();
  return fmt::format(
      R"(<?xml version="1.0"?>
<VTKFile type="{0}" version="1.0" byte_order="LittleEndian" header_type="UInt64"{1}>
<{0} WholeExtent="{2}" Origin="{3}" Spacing="{4}">
)",
      dataSet, compresses(work) ? R"( compressor="vtkZLibDataCompressor")" : "", extentText(extent),
      spaced(grid.origin), spaced(Vector(grid.steps.diagonal())));
}

std::string closing(std::string_view dataSet) {
  return fmt::format("</{}>\n</VTKFile>\n", dataSet);
}

std::string extentText(const VoxelBox& region) { return spaced(extentOf(region)); }

std::string attributesOf(const VoxelArray& array) {
  constexpr std::array kTypeNames{"UInt8", "UInt16", "Float32"};
  return fmt::format(R"(type="{}" Name="{}" NumberOfComponents="{}")",
                     kTypeNames.at(static_cast<int>(array.type)), array.name, array.components);
}

std::string pointDataAttributes(const Volume& volume) {
  std::string attributes = fmt::format(R"(Scalars="{}")", volume.arrays.front().name);
  // The last vector is the velocity if there is one, which is what Stream Tracer should follow.
  const auto vectors =
      std::ranges::find_if(volume.arrays.rbegin(), volume.arrays.rend(), &VoxelArray::isVector);
  if (vectors != volume.arrays.rend()) attributes += fmt::format(R"( Vectors="{}")", vectors->name);
  return attributes;
}

void writeFieldData(OutputFile& file, const Export& work) {
  const Volume& volume = work.volume;
  if (!volume.recipe) return;
  std::vector<std::string> names;
  std::vector<Color> colors;
  for (const Ink& ink : volume.inks) {
    names.push_back(ink.name);
    colors.push_back(ink.color);
  }
  file.write("<FieldData>\n");
  writeText(file, work, kScene, volume.recipe->scene);
  writeText(file, work, kSettings, volume.recipe->settings);
  writeStrings(file, work, kInkNames, names);
  writeArray(file, compresses(work), "DataArray",
             fmt::format(R"(type="UInt8" Name="{}" NumberOfComponents="4" NumberOfTuples="{}")",
                         kInkColors, colors.size()),
             bytesOf(colors).size(), [&](const auto& write) { write(bytesOf(colors)); });
  file.write("</FieldData>\n");
}

void writePiece(OutputFile& file, const Export& work, const VoxelBox& region, const Job& job) {
  const std::vector<VoxelArray>& arrays = work.volume.arrays;
  file.write(fmt::format("<Piece Extent=\"{}\">\n<PointData {}>\n", extentText(region),
                         pointDataAttributes(work.volume)));
  for (std::size_t n = 0; n < arrays.size(); ++n) {
    writeArray(file, compresses(work), "DataArray", attributesOf(arrays[n]),
               cellCount(region) * arrays[n].bytesPerVoxel(), [&](const auto& write) {
                 streamArray(arrays[n], region, job.part(n, arrays.size()), write);
               });
  }
  file.write("</PointData>\n</Piece>\n");
}

void writeImage(OutputFile& file, const Export& work) {
  file.write(opening("ImageData", work, work.volume.wanted()));
  writeFieldData(file, work);
  writePiece(file, work, work.volume.wanted(), work.job);
  file.write(closing("ImageData"));
}

std::uint64_t fingerprintOf(const Export& work) {
  // Raise this whenever sampling changes a voxel, so that no job is resumed with pieces of both.
  constexpr int kSamplingRevision = 3;
  const Volume& volume = work.volume;
  Random hash = Random(0).fork(kVersion).fork(kSamplingRevision).fork(utf8Of(work.file.filename()));
  hash = hash.fork(opening("ImageData", work, volume.wanted()));
  for (const VoxelArray& array : volume.arrays)
    hash = hash.fork(attributesOf(array)).fork(array.variant);
  return hash.fork(volume.fingerprint()).bits();
}

}  // namespace marble3d::vtk_xml
