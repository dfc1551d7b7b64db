#include "support/vtk/images.h"

#include <vtkImageFlip.h>
#include <vtkMetaImageReader.h>
#include <vtkPNGReader.h>
#include <vtkPointData.h>
#include <vtkXMLImageDataReader.h>
#include <vtkXMLPImageDataReader.h>

#include "support/measures.h"

namespace marble3d::test {
namespace {

template <class Reader>
vtkSmartPointer<vtkImageData> readWith(const fs::path& file) {
  const vtkNew<Reader> reader;
  reader->SetFileName(file.c_str());
  reader->Update();
  return reader->GetOutput();
}

}  // namespace

std::vector<Color> colorsOf(vtkImageData* image) {
  vtkDataArray* scalars = image->GetPointData()->GetScalars();
  if (scalars == nullptr || scalars->GetDataType() != VTK_UNSIGNED_CHAR) return {};
  return colorsIn({static_cast<const char*>(scalars->GetVoidPointer(0)),
                   static_cast<std::size_t>(scalars->GetNumberOfValues())});
}

vtkSmartPointer<vtkImageData> readImage(const fs::path& file) {
  if (file.extension() == ".vti") return readWith<vtkXMLImageDataReader>(file);
  if (file.extension() == ".pvti") return readWith<vtkXMLPImageDataReader>(file);
  if (file.extension() == ".mhd") return readWith<vtkMetaImageReader>(file);
  const vtkNew<vtkImageFlip> flip;
  flip->SetFilteredAxis(1);
  flip->SetInputData(readWith<vtkPNGReader>(file));
  flip->Update();
  return flip->GetOutput();
}

}  // namespace marble3d::test
