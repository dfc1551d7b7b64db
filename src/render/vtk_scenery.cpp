#include "render/vtk_scenery.h"

#include <vtkCamera.h>
#include <vtkGPUVolumeRayCastMapper.h>
#include <vtkPiecewiseFunction.h>
#include <vtkUnsignedCharArray.h>
#include <vtkVolumeProperty.h>

namespace marble3d {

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
