#include "vtk/vtk_messages.h"

#include <vtkLogger.h>

namespace marble3d {
namespace {

class ErrorKeeper : public vtkOutputWindow {
 public:
  explicit ErrorKeeper(std::string& firstError) : firstError_(&firstError) {
    InitializeObjectBase();
  }

  void DisplayText(const char* /*text*/) override {}
  void DisplayErrorText(const char* text) override {
    if (!firstError_->empty()) return;
    std::string_view message = text;
    if (const std::size_t end = message.find("): "); end != std::string_view::npos) {
      message.remove_prefix(end + 3);
    }
    *firstError_ = message.substr(0, message.find('\n'));
  }

 private:
  std::string* firstError_;
};

}  // namespace

VtkMessages::VtkMessages() : earlier_(vtkOutputWindow::GetInstance()) {
  vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
  vtkOutputWindow::SetInstance(vtk::TakeSmartPointer(new ErrorKeeper(firstError_)));
}

VtkMessages::~VtkMessages() { vtkOutputWindow::SetInstance(earlier_); }

}  // namespace marble3d
