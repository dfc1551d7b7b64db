#include "models/write_model.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkXMLPolyDataWriter.h>

#include "base/fail.h"
#include "base/text.h"
#include "encoding/binary.h"
#include "volume/volume.h"
#include "vtk/vtk_messages.h"

namespace marble3d {
namespace {

/// `componentOf` takes a value and the index of one of its components.
template <class Array, class Value, class ComponentOf>
vtkSmartPointer<Array> toArray(const char* name, const std::vector<Value>& values, int components,
                               const ComponentOf& componentOf) {
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name);
  array->SetNumberOfComponents(components);
  auto* next = array->WritePointer(0, std::ssize(values) * components);
  for (const Value& value : values) {
    for (int n = 0; n < components; ++n)
      *next++ = static_cast<typename Array::ValueType>(componentOf(value, n));
  }
  return array;
}

vtkSmartPointer<vtkPolyData> toPolyData(const Mesh& mesh) {
  const auto indexed = [](const auto& value, int n) { return value[n]; };
  const auto itself = [](int value, int /*n*/) { return value; };
  auto data = vtkSmartPointer<vtkPolyData>::New();
  const vtkNew<vtkPoints> points;
  points->SetData(toArray<vtkFloatArray>("Points", mesh.positions, 3, indexed));
  data->SetPoints(points);
  const vtkNew<vtkCellArray> cells;
  for (const auto& [a, b, c] : mesh.triangles) cells->InsertNextCell({a, b, c});
  data->SetPolys(cells);

  vtkPointData& at = *data->GetPointData();
  at.SetNormals(toArray<vtkFloatArray>("Normals", mesh.normals, 3, indexed));
  at.SetScalars(toArray<vtkUnsignedCharArray>(kColorArray, mesh.colors, 4, [](Color color, int n) {
    return std::bit_cast<std::array<std::uint8_t, 4>>(color)[n];
  }));
  if (!mesh.uvs.empty()) {
    at.SetTCoords(toArray<vtkFloatArray>(
        "UVs", mesh.uvs, 2, [](const auto& uv, int n) { return n == 0 ? uv.x() : 1 - uv.y(); }));
  }
  if (!mesh.inks.empty()) at.AddArray(toArray<vtkIntArray>("ink", mesh.inks, 1, itself));
  if (!mesh.parts.empty()) at.AddArray(toArray<vtkIntArray>("drop", mesh.parts, 1, itself));
  return data;
}

void writeVtp(OutputFile& file, const Mesh& mesh) {
  const VtkMessages messages;
  const vtkNew<vtkXMLPolyDataWriter> writer;
  writer->SetDataModeToBinary();  // Debian's ParaView cannot open appended data.
  writer->SetHeaderTypeToUInt64();
  writer->SetCompressionLevel(1);
  writer->SetInputData(toPolyData(mesh));
  writer->WriteToOutputStringOn();
  writer->Write();
  if (writer->GetErrorCode() != 0 || !messages.firstError().empty()) {
    fail("{}: VTK could not write it: {}", file.path().string(), messages.firstError());
  }
  file.write(writer->GetOutputString());
}

/// VTK's PLY writer can write only to a named file, and does not notice a full disk.
void writePly(OutputFile& file, const Mesh& mesh) {
  Binary ply;
  ply.text(fmt::format("ply\nformat binary_little_endian 1.0\nelement vertex {}\n",
                       mesh.positions.size()));
  for (const char* name : {"x", "y", "z", "nx", "ny", "nz"})
    ply.text(fmt::format("property float {}\n", name));
  for (const char* name : {"red", "green", "blue", "alpha"})
    ply.text(fmt::format("property uchar {}\n", name));
  ply.text(fmt::format("element face {}\nproperty list uchar int vertex_indices\nend_header\n",
                       mesh.triangles.size()));
  for (std::size_t n = 0; n < mesh.positions.size(); ++n) {
    for (const Vector& vector : {mesh.positions[n], mesh.normals[n]})
      ply.add(bytesOf(Eigen::Vector3f(vector.cast<float>())));
    ply.add(bytesOf(std::array{mesh.colors[n]}));
  }
  for (const Triangle& triangle : mesh.triangles) ply.text("\3").add(bytesOf(triangle));
  file.write(ply.bytes());
}

}  // namespace

void writeMesh(OutputFile& file, const Mesh& mesh, const Material& material) {
  const std::string extension = extensionOf(file.path());
  if (extension == ".glb") writeGlb(file, mesh, material);
  if (extension == ".ply") writePly(file, mesh);
  if (extension == ".vtp") writeVtp(file, mesh);
}

}  // namespace marble3d
