#include "vtk/images/image.h"

#include <marble3d/image.h>
#include <vtkDataArray.h>
#include <vtkPointData.h>

#include "core/base/fail.h"
#include "core/base/memory.h"
#include "core/texture/texture_data.h"

namespace marble3d {
namespace {

void shapeImage(vtkImageData& image, const Grid& grid, const VoxelBox& region) {
  image.SetExtent(extentOf(region).data());
  image.SetOrigin(grid.origin.data());
  image.SetSpacing(grid.steps(0, 0), grid.steps(1, 1), grid.steps(2, 2));
}

std::span<std::uint8_t> addArray(vtkImageData& image, const VoxelArray& kind) {
  constexpr std::array kTypes{VTK_UNSIGNED_CHAR, VTK_UNSIGNED_SHORT, VTK_FLOAT};
  const auto array =
      vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(kTypes.at(static_cast<int>(kind.type))));
  array->SetName(kind.name.c_str());
  array->SetNumberOfComponents(kind.components);
  if (!array->SetNumberOfValues(image.GetNumberOfPoints() * kind.components))
    throw std::bad_alloc();
  image.GetPointData()->AddArray(array);
  const std::span bytes(static_cast<std::uint8_t*>(array->GetVoidPointer(0)),
                        image.GetNumberOfPoints() * kind.bytesPerVoxel());
  host::adviseHugePages(bytes);
  return bytes;
}

}  // namespace

std::span<Color> allocateColors(vtkImageData& image, const Grid& grid, const VoxelBox& region) {
  shapeImage(image, grid, region);
  const auto bytes = addArray(image, {kColorArray, VoxelArray::Type::uint8, sizeof(Color), {}});
  image.GetPointData()->SetActiveScalars(kColorArray);
  return viewAs<Color>(bytes);
}

vtkSmartPointer<vtkImageData> makeImage(const SolidTexture& texture, const VolumeOptions& options,
                                        const Monitor& monitor) {
  if (options.engine || options.compression || options.mipmaps || options.stack ||
      options.paraview || options.resume || options.ranks.count != 1 || options.rows ||
      options.columns) {
    refuse(
        "`engine`, `compression`, `mipmaps`, `stack`, `rows`, `columns`, `paraview`, `resume` and "
        "`ranks` are for files; leave them out");
  }
  const Job job{monitor};
  const Volume volume = TextureData::of(texture).volume(options, job);
  std::size_t bytesPerVoxel = 0;
  for (const VoxelArray& array : volume.arrays) bytesPerVoxel += array.bytesPerVoxel();
  requireMemory("the image", cellCount(volume.wanted()) * bytesPerVoxel);

  auto image = vtkSmartPointer<vtkImageData>::New();
  shapeImage(*image, volume.grid(), volume.wanted());
  for (std::size_t n = 0; const VoxelArray& array : volume.arrays) {
    readWhole(array, volume.wanted(), job.part(n++, volume.arrays.size()), addArray(*image, array));
    if (array.isVector()) image->GetPointData()->SetActiveVectors(array.name.c_str());
  }
  image->GetPointData()->SetActiveScalars(volume.arrays.front().name.c_str());
  return image;
}

}  // namespace marble3d
