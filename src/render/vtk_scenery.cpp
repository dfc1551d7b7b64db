#include "render/vtk_scenery.h"

#include <tbb/parallel_for.h>
#include <vtkCamera.h>
#include <vtkGPUVolumeRayCastMapper.h>
#include <vtkPiecewiseFunction.h>
#include <vtkUnsignedCharArray.h>
#include <vtkVolumeProperty.h>

namespace marble3d {

vtkSmartPointer<vtkImageData> voxelsToShow(const Stone& stone, int longestSide) {
  vtkSmartPointer<vtkImageData> image = stone.volume(longestSide);
  // The mapper blends colours without heeding alpha, so a clear voxel takes its neighbour's colour.
  const Region all{Size::Zero(), Size(image->GetDimensions())};
  auto* colors = static_cast<Color*>(image->GetScalarPointer());
  tbb::parallel_for(std::size_t{0}, all.count(), [&](std::size_t n) {
    if (colors[n].alpha > 0) return;
    const Size cell = all.cellAt(n);
    for (int side = 0; side < 6; ++side) {
      const Size next = cell + Size::Unit(side / 2) * (side % 2 * 2 - 1);
      if (!all.contains(next) || colors[all.indexOf(next)].alpha == 0) continue;
      std::copy_n(&colors[all.indexOf(next)].red, 3, &colors[n].red);
      return;
    }
  });
  return image;
}

void showVoxels(vtkVolume& volume, vtkImageData& voxels, const Bounds& bounds) {
  if (volume.GetMapper() == nullptr) volume.SetMapper(vtkNew<vtkGPUVolumeRayCastMapper>());
  auto& mapper = *vtkGPUVolumeRayCastMapper::SafeDownCast(volume.GetMapper());
  mapper.SetInputData(&voxels);
  mapper.AutoAdjustSampleDistancesOff();
  mapper.SetSampleDistance(static_cast<float>(0.7 * Vector(voxels.GetSpacing()).minCoeff()));
  mapper.UseJitteringOn();

  const vtkNew<vtkPiecewiseFunction> opacity;
  opacity->AddPoint(0, 0);
  opacity->AddPoint(255, 1);
  vtkVolumeProperty& look = *volume.GetProperty();
  look.IndependentComponentsOff();
  look.SetScalarOpacity(opacity);
  look.SetScalarOpacityUnitDistance(kOpacityDepth * toBox(bounds).sizes().maxCoeff());
  look.SetInterpolationTypeToLinear();
  look.ShadeOn();
  look.SetAmbient(0.68);
  look.SetDiffuse(0.38);
  look.SetSpecular(0.12);
  look.SetSpecularPower(30);
}

void frame(vtkRenderer& renderer, const Bounds& bounds, const Shot& shot) {
  const Box box = toBox(bounds);
  const Eigen::Matrix3d axes = shot.orientation();
  const Vector eye = box.center() + Shot::kDistance * box.diagonal().norm() / 2 * axes.col(2);
  vtkCamera& camera = *renderer.GetActiveCamera();
  camera.SetFocalPoint(Vector(box.center()).data());
  camera.SetPosition(eye.data());
  camera.SetViewUp(axes.col(1).data());
  camera.SetViewAngle(2 * std::atan(shot.pixelSide() * shot.size.y() / 2) / radians(1));
  renderer.ResetCameraClippingRange();
}

Picture capture(vtkRenderWindow& window) {
  window.Render();
  Picture picture(PictureSize(window.GetSize()));
  const PictureSize last = picture.size().array() - 1;
  const vtkNew<vtkUnsignedCharArray> pixels;
  window.GetRGBACharPixelData(0, 0, last.x(), last.y(), 1, pixels);
  const auto* bottomUp = static_cast<const Color*>(pixels->GetVoidPointer(0));
  for (int y = last.y(); y >= 0; --y, bottomUp += picture.size().x()) {
    std::copy_n(bottomUp, picture.size().x(), picture.row(y).begin());
  }
  return picture;
}

}  // namespace marble3d
