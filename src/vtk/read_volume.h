#pragma once

#include <filesystem>
#include <optional>

#include "base/job.h"
#include "volume/volume.h"

class vtkXMLReader;

namespace marble3d {

/// Whether the name ends in .vti or .pvti.
bool isVolumeFile(const std::filesystem::path& file);

/// A .vti or .pvti, whether ours or another program's. Every fault is an InputError.
class VolumeFile {
 public:
  /// Reads all but the voxels.
  explicit VolumeFile(const std::filesystem::path& file);

  [[nodiscard]] const Size& points() const { return points_; }
  [[nodiscard]] const std::optional<Recipe>& recipe() const { return recipe_; }

  /// Needs bytes of RGB or RGBA, at points or in cells.
  [[nodiscard]] Voxels readVoxels(const Job& job) const;

 private:
  /// Runs one pass of the reader, and turns what VTK reports into an exception.
  void read(const std::function<void()>& pass) const;

  std::string name_;
  vtkSmartPointer<vtkXMLReader> reader_;
  Size points_;
  std::optional<Recipe> recipe_;
};

}  // namespace marble3d
