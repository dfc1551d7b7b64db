// Debian's VTK aborts if it finds no X display with OpenGL, so these look before it does.
#pragma once

#include <sys/types.h>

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

  pid_t server_ = 0;
};

}  // namespace marble3d
