#include "vtk/images/vtk_messages.h"

#include <vtkLogger.h>
#include <vtkOutputWindow.h>
#include <vtkSmartPointer.h>

#include <mutex>
#include <utility>

namespace marble3d {
namespace {

/// Where this thread's first error goes, if anywhere.
thread_local std::string* keptError = nullptr;

/// VTK has one output window for the whole process. This stands in for it while any thread needs
/// it.
class DivertingWindow : public vtkOutputWindow {
 public:
  static void enter() {
    const std::lock_guard lock(mutex);
    if (users++ > 0) return;
    // It is never destroyed, since another thread may be about to call it.
    static auto* const window = new DivertingWindow;
    window->usual_ = vtkOutputWindow::GetInstance();
    window->usualVerbosity_ = vtkLogger::GetCurrentVerbosityCutoff();
    vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
    vtkOutputWindow::SetInstance(installed = window);
  }

  static void leave() {
    const std::lock_guard lock(mutex);
    if (--users > 0) return;
    vtkOutputWindow::SetInstance(installed->usual_);
    vtkLogger::SetStderrVerbosity(installed->usualVerbosity_);
  }

  void DisplayText(const char* text) override {
    if (keptError == nullptr) usual_->DisplayText(text);
  }

  void DisplayErrorText(const char* text) override {
    if (keptError == nullptr) return usual_->DisplayErrorText(text);
    if (!keptError->empty()) return;
    std::string_view message = text;
    if (const std::size_t end = message.find("): "); end != std::string_view::npos) {
      message.remove_prefix(end + 3);
    }
    *keptError = message.substr(0, message.find('\n'));
  }

 private:
  DivertingWindow() { InitializeObjectBase(); }

  static inline std::mutex mutex;
  static inline int users = 0;
  static inline DivertingWindow* installed = nullptr;

  vtkSmartPointer<vtkOutputWindow> usual_;
  vtkLogger::Verbosity usualVerbosity_ = vtkLogger::VERBOSITY_INFO;
};

}  // namespace

VtkMessages::VtkMessages() : outer_(std::exchange(keptError, &firstError_)) {
  DivertingWindow::enter();
}

VtkMessages::~VtkMessages() {
  DivertingWindow::leave();
  keptError = outer_;
}

}  // namespace marble3d
