// Debian's VTK aborts if it finds no X display with OpenGL, so these look before it does.
#pragma once

#include <optional>
#include <string>

namespace marble3d {

bool hasOpenGlDisplay();

/// While it lives, there is a display with OpenGL: the user's, or else an Xvfb of our own.
class OffscreenDisplay {
 public:
  /// Throws an Error that says what to install.
  OffscreenDisplay();
  OffscreenDisplay(const OffscreenDisplay&) = delete;
  OffscreenDisplay& operator=(const OffscreenDisplay&) = delete;
  ~OffscreenDisplay();

 private:
  void stop() const;

  int server_ = 0;  ///< The X server's process id.
  std::optional<std::string> usualDisplay_;
};

}  // namespace marble3d
