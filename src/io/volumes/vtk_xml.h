// VTK's XML image format. VTK's own writer compresses on one thread and holds a whole piece in
// memory, and its usual appended mode does not open in Debian's ParaView. This writes inline data.
#pragma once

#include <string>

#include "io/system/output_files.h"
#include "io/volumes/export.h"

namespace marble3d::vtk_xml {

// The arrays of the field data.
constexpr const char* kScene = "scene";
constexpr const char* kSettings = "settings";
constexpr const char* kInkNames = "ink_names";
constexpr const char* kInkColors = "ink_colors";

/// The start of a file whose data set is "ImageData" or "PImageData", up to that element's tag.
std::string opening(std::string_view dataSet, const Export& work, const VoxelBox& extent);
std::string closing(std::string_view dataSet);

std::string extentText(const VoxelBox& region);
std::string attributesOf(const VoxelArray& array);

/// Says which array is the active one.
std::string pointDataAttributes(const Volume& volume);

/// The recipe and the inks.
void writeFieldData(OutputFile& file, const Export& work);

void writePiece(OutputFile& file, const Export& work, const VoxelBox& region, const Job& job);
/// A whole .vti.
void writeImage(OutputFile& file, const Export& work);

/// Changes with the file's name and with anything that it would hold.
std::uint64_t fingerprintOf(const Export& work);

}  // namespace marble3d::vtk_xml
