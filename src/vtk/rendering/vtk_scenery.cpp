#include "vtk/rendering/vtk_scenery.h"

#include <vtkCamera.h>
#include <vtkGPUVolumeRayCastMapper.h>
#include <vtkPiecewiseFunction.h>
#include <vtkUnsignedCharArray.h>
#include <vtkVolumeProperty.h>

#include "core/scene/scene_data.h"

namespace marble3d {

Box shownBox(const Bounds& bounds) {
  const Units units = Units::of(bounds);
  return {units.toSteps(bounds.min), units.toSteps(bounds.max)};
}

void showVoxels(vtkVolume& volume, vtkImageData& voxels, const Bounds& bounds) {
  // VTK draws from the first voxel's centre to the last one's, in strides that suit the thinnest.
  const double longest = shownBox(bounds).sizes().maxCoeff();
  const Vector sides = shownBox(bounds).sizes().cwiseMax(longest / kShownSide);
  const Vector gaps = Size(voxels.GetDimensions()).cast<double>().array() - 1;
  voxels.SetOrigin(Vector(-sides / 2).data());
  voxels.SetSpacing(Vector(sides.cwiseQuotient(gaps)).data());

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
  look.SetScalarOpacityUnitDistance(kOpacityDepth * longest);
  look.SetInterpolationTypeToLinear();
}

void frame(vtkRenderer& renderer, const Bounds& bounds, const Camera& camera) {
  const Box box = shownBox(bounds);
  const Eigen::Matrix3d axes = camera.orientation();
  const Vector eye = box.center() + Camera::kDistance * box.diagonal().norm() / 2 * axes.col(2);
  vtkCamera& shown = *renderer.GetActiveCamera();
  shown.SetFocalPoint(Vector(box.center()).data());
  shown.SetPosition(eye.data());
  shown.SetViewUp(axes.col(1).data());
  shown.SetViewAngle(2 * std::atan(camera.pixelSide() * camera.size.y() / 2) / radians(1));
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
