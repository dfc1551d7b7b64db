#pragma once

#include <string>

namespace marble3d {

/// While this object exists, it collects the errors that VTK reports on this thread, and they are
/// not printed. Errors on other threads still reach the program's own vtkOutputWindow.
class VtkMessages {
 public:
  VtkMessages();
  VtkMessages(const VtkMessages&) = delete;
  VtkMessages& operator=(const VtkMessages&) = delete;
  ~VtkMessages();

  /// The first error's text, without VTK's file, line and class. Empty if there has been no error.
  [[nodiscard]] const std::string& firstError() const { return firstError_; }

 private:
  mutable std::string firstError_;
  std::string* outer_;
};

}  // namespace marble3d
