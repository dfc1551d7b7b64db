#pragma once

#include <vtkActor.h>
#include <vtkPlane.h>

#include <future>

#include "core/texture/slice.h"
#include "vtk/rendering/vtk_scenery.h"

namespace marble3d {

/// An image that is made coarse at once, and then fine on another thread.
class Progressive {
 public:
  using Image = vtkSmartPointer<vtkImageData>;
  using Make = std::function<Image(bool fine)>;

  void start(Make make, std::function<void(vtkImageData&)> show);

  /// Call this often. True if it has just shown the fine image.
  bool advance();
  [[nodiscard]] bool isFine() const { return !waiting_ && !running_.valid(); }

 private:
  Make waiting_;  ///< Yet to be begun. While there is one, whatever is running is out of date.
  std::function<void(vtkImageData&)> show_;
  std::future<Image> running_;
};

/// A source in a renderer: its six faces and a cut, or its volume.
class ViewerScene {
 public:
  explicit ViewerScene(vtkRenderer& renderer);

  void show(const ColorSource& source, bool asVolume);

  /// Takes away all that is on the side of the plane's normal, or with null, nothing. The plane
  /// is placed as the shownBox() is.
  void cutAt(vtkPlane* plane);

  /// Call this often. True if the picture has changed.
  bool refine();
  [[nodiscard]] bool isFine() const;

 private:
  struct Face {
    vtkNew<vtkActor> actor;
    Progressive texture;
  };

  void paint(Face& face, const SlicePlane& plane);
  void paintCut();

  std::optional<ColorSource> source_;
  bool asVolume_ = false;
  std::array<Face, 7> faces_;  ///< The last is the cut.
  vtkNew<vtkVolume> volume_;
  Progressive voxels_;
  vtkNew<vtkPlane> kept_;  ///< The cutting plane. Its normal points into the part that is kept.
  bool isCut_ = false;
};

}  // namespace marble3d
