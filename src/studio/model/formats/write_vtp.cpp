// VTK's XML format for triangles. The data is inline, since Debian's ParaView cannot open appended
// data.
#include <fmt/core.h>

#include "core/texture/volume.h"
#include "io/encoding/vtk_array.h"
#include "studio/model/formats/writers.h"

namespace marble3d {
namespace {

void writeVtpArray(OutputFile& file, std::string_view type, std::string_view name, int components,
                   Bytes bytes) {
  const std::string attributes =
      fmt::format(R"(type="{}" Name="{}" NumberOfComponents="{}")", type, name, components);
  vtk_xml::writeArray(file, true, "DataArray", attributes, bytes.size(),
                      [&](const auto& write) { write(bytes); });
}

/// The components of all the rows in turn, as another type.
template <class Number, class Row>
std::vector<Number> componentsOf(const std::vector<Row>& rows) {
  std::vector<Number> numbers;
  for (const Row& row : rows) {
    for (const auto component : row) numbers.push_back(static_cast<Number>(component));
  }
  return numbers;
}

void writePointData(OutputFile& file, const Mesh& mesh) {
  file.write(fmt::format("<PointData Scalars=\"{}\" Normals=\"Normals\"{}>\n", kColorArray,
                         mesh.uvs.empty() ? "" : R"( TCoords="UVs")"));
  writeVtpArray(file, "Float32", "Normals", 3, bytesOf(componentsOf<float>(mesh.normals)));
  writeVtpArray(file, "UInt8", kColorArray, 4, bytesOf(mesh.colors));
  if (!mesh.uvs.empty()) {
    auto uvs = mesh.uvs;
    for (auto& uv : uvs) uv = flipped(uv);
    writeVtpArray(file, "Float32", "UVs", 2, bytesOf(componentsOf<float>(uvs)));
  }
  if (!mesh.inks.empty()) writeVtpArray(file, "Int32", "ink", 1, bytesOf(mesh.inks));
  if (!mesh.parts.empty()) writeVtpArray(file, "Int32", "drop", 1, bytesOf(mesh.parts));
  file.write("</PointData>\n");
}

}  // namespace

void writeVtp(OutputFile& file, const Mesh& mesh) {
  file.write(fmt::format(R"(<?xml version="1.0"?>
<VTKFile type="PolyData" version="1.0" byte_order="LittleEndian" header_type="UInt64" compressor="vtkZLibDataCompressor">
<PolyData>
<Piece NumberOfPoints="{}" NumberOfPolys="{}">
)",
                         mesh.positions.size(), mesh.triangles.size()));
  writePointData(file, mesh);
  file.write("<Points>\n");
  if (isFarFromOrigin(mesh.box())) {
    writeVtpArray(file, "Float64", "Points", 3, bytesOf(componentsOf<double>(mesh.positions)));
  } else {
    writeVtpArray(file, "Float32", "Points", 3, bytesOf(componentsOf<float>(mesh.positions)));
  }
  file.write("</Points>\n<Polys>\n");
  std::vector<std::int64_t> ends(mesh.triangles.size());
  for (std::int64_t end = 0; std::int64_t & each : ends) each = end += 3;
  writeVtpArray(file, "Int64", "connectivity", 1,
                bytesOf(componentsOf<std::int64_t>(mesh.triangles)));
  writeVtpArray(file, "Int64", "offsets", 1, bytesOf(ends));
  file.write("</Polys>\n</Piece>\n</PolyData>\n</VTKFile>\n");
}

}  // namespace marble3d
