#include "io/system/display.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <string>

#include "core/base/fail.h"

// Last, since they define common words as macros.
#include <GL/glx.h>
#include <X11/Xlib.h>

namespace marble3d {
namespace {

constexpr int kStartMilliseconds = 30'000;

/// Makes up a secret that only this process will present, and gives a file that holds it.
int makeAuthorityFile() {
  std::string scheme = "MIT-MAGIC-COOKIE-1";
  std::string secret(16, 0);
  if (getrandom(secret.data(), secret.size(), 0) < 0) fail("the system gives no random numbers");
  XSetAuthorization(scheme.data(), static_cast<int>(scheme.size()), secret.data(),
                    static_cast<int>(secret.size()));
  std::string record = "\xFF\xFF";  // For any address, and then four counted strings.
  for (const std::string& field : {std::string(), std::string(), scheme, secret}) {
    record += std::string{'\0', static_cast<char>(field.size())} + field;
  }
  const int file = memfd_create("authority", 0);
  if (write(file, record.data(), record.size()) < 0) fail("a private display cannot be set up");
  return file;
}

/// Starts Xvfb, which writes its display's number to `report` once it is ready.
pid_t startServer(int report) {
  const int authority = makeAuthorityFile();
  const std::string authorityPath = fmt::format("/proc/self/fd/{}", authority);
  const std::string reportNumber = std::to_string(report);
  const pid_t server = fork();
  if (server == 0) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);  // However this process ends, the server does too.
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    const int nowhere = open("/dev/null", O_RDWR);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
    execlp("Xvfb", "Xvfb", "-displayfd", reportNumber.c_str(), "-auth", authorityPath.c_str(),
           "-nolisten", "tcp", "-noreset", "-screen", "0", "640x480x24", nullptr);
    _exit(1);
  }
  close(authority);
  return server;
}

std::string readLine(int descriptor) {
  std::string line;
  pollfd waiting{descriptor, POLLIN, 0};
  for (char letter = 0; poll(&waiting, 1, kStartMilliseconds) > 0 &&
                        read(descriptor, &letter, 1) > 0 && letter != '\n';) {
    line += letter;
  }
  return line;
}

bool canDrawOn(Display* display) {
  if (glXQueryExtension(display, nullptr, nullptr) == 0) return false;
  std::array wanted{GLX_RGBA, GLX_DEPTH_SIZE, 1, GLX_DOUBLEBUFFER, 0};
  XVisualInfo* visual = glXChooseVisual(display, DefaultScreen(display), wanted.data());
  if (visual == nullptr) return false;
  GLXContext context = glXCreateContext(display, visual, nullptr, True);
  // Indirect rendering, as over ssh, has too old an OpenGL for VTK.
  const bool direct = context != nullptr && glXIsDirect(display, context) != 0;
  if (context != nullptr) glXDestroyContext(display, context);
  XFree(visual);
  return direct;
}

}  // namespace

bool hasOpenGlDisplay() {
  Display* display = XOpenDisplay(nullptr);
  if (display == nullptr) return false;
  const auto usualHandler = XSetErrorHandler([](Display*, XErrorEvent*) { return 0; });
  const bool canDraw = canDrawOn(display);
  XCloseDisplay(display);
  XSetErrorHandler(usualHandler);
  return canDraw;
}

OffscreenDisplay::OffscreenDisplay() {
  if (hasOpenGlDisplay()) return;
  if (const char* usual = std::getenv("DISPLAY")) usualDisplay_ = usual;
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail("a private display cannot be set up");
  server_ = startServer(ends[1]);
  close(ends[1]);
  const std::string number = readLine(ends[0]);
  close(ends[0]);
  if (!number.empty()) setenv("DISPLAY", (":" + number).c_str(), 1);
  if (!number.empty() && hasOpenGlDisplay()) return;
  stop();
  fail(
      "volume rendering needs a display with OpenGL. There is none, and {}; install the packages "
      "xvfb and libgl1-mesa-dri",
      number.empty() ? "Xvfb could not be started" : "Xvfb has no OpenGL");
}

OffscreenDisplay::~OffscreenDisplay() { stop(); }

void OffscreenDisplay::stop() const {
  if (server_ <= 0) return;
  kill(server_, SIGTERM);
  waitpid(server_, nullptr, 0);
  XSetAuthorization(nullptr, 0, nullptr, 0);
  usualDisplay_ ? setenv("DISPLAY", usualDisplay_->c_str(), 1) : unsetenv("DISPLAY");
}

}  // namespace marble3d
