#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkXMLPolyDataWriter.h>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "core/texture/volume.h"
#include "studio/model/formats/writers.h"
#include "vtk/images/vtk_messages.h"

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
  if (isFarFromOrigin(mesh.box())) {
    points->SetData(toArray<vtkDoubleArray>("Points", mesh.positions, 3, indexed));
  } else {
    points->SetData(toArray<vtkFloatArray>("Points", mesh.positions, 3, indexed));
  }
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
    at.SetTCoords(toArray<vtkFloatArray>("UVs", mesh.uvs, 2,
                                         [](const auto& uv, int n) { return flipped(uv)[n]; }));
  }
  if (!mesh.inks.empty()) at.AddArray(toArray<vtkIntArray>("ink", mesh.inks, 1, itself));
  if (!mesh.parts.empty()) at.AddArray(toArray<vtkIntArray>("drop", mesh.parts, 1, itself));
  return data;
}

}  // namespace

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
    fail("{}: VTK could not write it: {}", utf8Of(file.path()), messages.firstError());
  }
  file.write(writer->GetOutputString());
}

}  // namespace marble3d
