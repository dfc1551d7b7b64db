#pragma once

#include <vtkOutputWindow.h>
#include <vtkSmartPointer.h>

#include <string>

namespace marble3d {

/// While it lives, VTK's errors are kept here and not printed. VTK has one such place for the whole
/// process, so only the command uses this.
class VtkMessages {
 public:
  VtkMessages();
  VtkMessages(const VtkMessages&) = delete;
  VtkMessages& operator=(const VtkMessages&) = delete;
  ~VtkMessages();

  /// Without VTK's file, line and class. Empty if there has been none.
  [[nodiscard]] const std::string& firstError() const { return firstError_; }

 private:
  std::string firstError_;
  vtkSmartPointer<vtkOutputWindow> earlier_;
};

}  // namespace marble3d
