#include "studio/render/volume_renderer.h"

#include "core/base/fail.h"
#include "io/system/display.h"
#include "vtk/images/vtk_messages.h"
#include "vtk/rendering/vtk_scenery.h"

namespace marble3d {
namespace {

/// VTK blends the stored codes, not light, so its picture is laid over the background likewise.
Color overBackground(Color blended, Color background) {
  const Eigen::Array4f front(blended.red, blended.green, blended.blue, blended.alpha);
  const Eigen::Array4f back =
      Eigen::Array4f(background.red, background.green, background.blue, 255) * background.alpha /
      255;
  Eigen::Array4f sum = front + (1 - front[3] / 255) * back;
  sum.head<3>() *= 255 / std::max(sum[3], 1.0F);
  const auto codes = sum.round().min(255).cast<std::uint8_t>().eval();
  return {codes[0], codes[1], codes[2], codes[3]};
}

Picture renderVolume(const ColorSource& source, const Camera& camera) {
  const VtkMessages messages;
  const vtkNew<vtkVolume> volume;
  showVoxels(*volume,
             *litVoxels(source, std::clamp(camera.size.minCoeff() / 2, 64, kShownSide), camera),
             source.bounds());
  const vtkNew<vtkRenderer> renderer;
  renderer->AddVolume(volume);
  frame(*renderer, source.bounds(), camera);
  const vtkNew<vtkRenderWindow> window;
  window->SetOffScreenRendering(1);
  window->SetAlphaBitPlanes(1);
  window->SetMultiSamples(0);
  window->SetSize(camera.size.x(), camera.size.y());
  window->AddRenderer(renderer);

  Picture picture = capture(*window);
  if (!messages.firstError().empty())
    fail("VTK could not draw the volume: {}", messages.firstError());
  for (Color& pixel : picture.pixels()) pixel = overBackground(pixel, camera.background);
  return picture;
}

}  // namespace

VolumeRenderer makeVolumeRenderer() {
  // The display is opened for the first picture, once the options and files have been checked.
  return [display = std::make_shared<std::optional<OffscreenDisplay>>()](const ColorSource& source,
                                                                         const Camera& camera) {
    if (!*display) display->emplace();
    return renderVolume(source, camera);
  };
}

}  // namespace marble3d
