// Long work that Python can follow and interrupt.
#pragma once

#include <marble3d/monitor.h>
#include <nanobind/nanobind.h>

#include <functional>
#include <string_view>

namespace marble3d::python {

/// Runs the work on another thread. This one waits without the GIL, but for handling signals and
/// calling `progress`, which may be None. Whatever those raise stops the work, and is thrown here.
void runWatched(const std::function<void(const Monitor&)>& work, nanobind::handle progress);

/// A name from the package's own marble3d._messages.
nanobind::object fromMessages(const char* name);

/// A message may quote a file's name, which need not be UTF-8.
nanobind::object decoded(std::string_view text);

}  // namespace marble3d::python
