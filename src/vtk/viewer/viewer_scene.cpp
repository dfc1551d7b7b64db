#include "vtk/viewer/viewer_scene.h"

#include <vtkAbstractVolumeMapper.h>
#include <vtkPlaneSource.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkTexture.h>

#include <algorithm>

#include "core/scene/scene_data.h"

namespace marble3d {
namespace {

// On the longest side.
constexpr int kCoarsePixels = 96;
constexpr int kFinePixels = 1024;
constexpr int kCoarseVoxels = 48;

/// Clear ink is drawn pale, since a face is opaque.
Progressive::Image toTexture(const Picture& picture) {
  auto image = Progressive::Image::New();
  const std::span<Color> texels =
      allocateColors(*image, {Vector::Zero(), Eigen::Matrix3d::Identity()},
                     {Size::Zero(), {picture.size().x(), picture.size().y(), 1}});
  std::ranges::transform(picture.pixels(), texels.begin(), [](Color color) {
    const LinearColor ink = toLinear(color);
    return toColor(ink + (1 - ink[3]) * LinearColor(0.8F, 0.85F, 0.85F, 1));
  });
  return image;
}

/// Face n lies across axis n / 2, at its least end if n is even.
Vector cornerOnFace(const Bounds& bounds, int face) {
  return face % 2 == 0 ? bounds.min : bounds.max;
}

}  // namespace

void Progressive::start(Make make, std::function<void(vtkImageData&)> show) {
  show_ = std::move(show);
  show_(*make(false));
  waiting_ = std::move(make);
}

bool Progressive::advance() {
  if (running_.valid()) {
    if (running_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return false;
    const Image image = running_.get();
    if (!waiting_) {
      show_(*image);
      return true;
    }
  }
  if (waiting_) running_ = std::async(std::launch::async, std::exchange(waiting_, nullptr), true);
  return false;
}

ViewerScene::ViewerScene(vtkRenderer& renderer) {
  for (Face& face : faces_) {
    face.actor->SetMapper(vtkNew<vtkPolyDataMapper>());
    face.actor->GetProperty()->SetAmbient(0.62);
    face.actor->GetProperty()->SetDiffuse(0.45);
    renderer.AddActor(face.actor);
  }
  renderer.AddVolume(volume_);
}

void ViewerScene::show(const ColorSource& source, bool asVolume) {
  source_ = source;
  asVolume_ = asVolume;
  volume_->SetVisibility(static_cast<int>(asVolume));
  for (Face& face : faces_) face.actor->SetVisibility(static_cast<int>(!asVolume));
  if (asVolume) {
    voxels_.start(
        [source](bool fine) {
          return litVoxels(source, fine ? kShownSide : kCoarseVoxels, Camera::of({}));
        },
        [this, bounds = source.bounds()](vtkImageData& image) {
          showVoxels(*volume_, image, bounds);
        });
  }
  for (int n = 0; n < 6 && !asVolume; ++n) {
    paint(faces_.at(n), SlicePlane::through(source.bounds(), cornerOnFace(source.bounds(), n),
                                            Vector::Unit(n / 2)));
  }
  paintCut();
}

void ViewerScene::cutAt(vtkPlane* plane) {
  isCut_ = plane != nullptr;
  if (isCut_) {
    kept_->SetOrigin(plane->GetOrigin());
    kept_->SetNormal(Vector(-Vector(plane->GetNormal())).data());
  }
  paintCut();
}

void ViewerScene::paintCut() {
  std::vector<vtkAbstractMapper*> mappers{volume_->GetMapper()};
  for (int n = 0; n < 6; ++n) mappers.push_back(faces_.at(n).actor->GetMapper());
  for (vtkAbstractMapper* mapper : mappers) {
    if (mapper == nullptr) continue;
    mapper->RemoveAllClippingPlanes();
    if (isCut_) mapper->AddClippingPlane(kept_);
    mapper->Modified();
  }

  Face& cut = faces_.back();
  const Bounds& bounds = source_.value().bounds();
  const Box box = shownBox(bounds);
  const Vector origin(kept_->GetOrigin());
  const Vector normal(kept_->GetNormal());
  const bool meets = contactOf(box, origin, normal) == Contact::cuts;
  cut.actor->SetVisibility(static_cast<int>(isCut_ && !asVolume_ && meets));
  if (cut.actor->GetVisibility() == 0) return;
  SlicePlane plane = SlicePlane::through(bounds, Units::of(bounds).toScene(origin), normal);
  plane.slanting = false;  // The walls trim it more cleanly than alpha would.
  paint(cut, plane);
  cut.actor->GetMapper()->RemoveAllClippingPlanes();
  for (int n = 0; n < 6; ++n) {
    const vtkNew<vtkPlane> wall;
    wall->SetOrigin(cornerOnFace({box.min(), box.max()}, n).data());
    wall->SetNormal(Vector(Vector::Unit(n / 2) * (n % 2 == 0 ? 1 : -1)).data());
    cut.actor->GetMapper()->AddClippingPlane(wall);
  }
}

void ViewerScene::paint(Face& face, const SlicePlane& plane) {
  // A texture's first row is a picture's top one.
  const vtkNew<vtkPlaneSource> rectangle;
  const Units units = Units::of(source_.value().bounds());
  rectangle->SetOrigin(units.toSteps(plane.corner + plane.up).data());
  rectangle->SetPoint1(units.toSteps(plane.corner + plane.up + plane.right).data());
  rectangle->SetPoint2(units.toSteps(plane.corner).data());
  face.actor->GetMapper()->SetInputConnection(rectangle->GetOutputPort());
  face.texture.start(
      [source = source_.value(), plane](bool fine) {
        return toTexture(
            drawSlice(source, plane, plane.sizeFor(fine ? kFinePixels : kCoarsePixels)));
      },
      [&face](vtkImageData& image) {
        const vtkNew<vtkTexture> texture;
        texture->SetInputData(&image);
        texture->InterpolateOn();
        texture->MipmapOn();
        texture->RepeatOff();
        face.actor->SetTexture(texture);
      });
}

bool ViewerScene::refine() {
  bool changed = voxels_.advance();
  for (Face& face : faces_) changed = face.texture.advance() || changed;
  return changed;
}

bool ViewerScene::isFine() const {
  return voxels_.isFine() &&
         std::ranges::all_of(faces_, [](const Face& face) { return face.texture.isFine(); });
}

}  // namespace marble3d
