#pragma once

#include <string>

namespace marble3d {

/// While it lives, the errors that VTK reports on this thread are kept here and not printed. Those
/// of the program's other threads still reach its own vtkOutputWindow.
class VtkMessages {
 public:
  VtkMessages();
  VtkMessages(const VtkMessages&) = delete;
  VtkMessages& operator=(const VtkMessages&) = delete;
  ~VtkMessages();

  /// Without VTK's file, line and class. Empty if there has been none.
  [[nodiscard]] const std::string& firstError() const { return firstError_; }

 private:
  mutable std::string firstError_;
  std::string* outer_;
};

}  // namespace marble3d
