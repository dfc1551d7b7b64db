#pragma once

#include <marble3d/monitor.h>

#include <string_view>

#include "apps/cli/arguments.h"

namespace marble3d::cli {

/// A monitor that prints notes to standard error, and a progress bar if standard error is a
/// terminal. With --quiet it prints nothing.
Monitor consoleMonitor(const Arguments& arguments);

/// Writes a line to standard error, in place of any progress bar.
void printMessage(std::string_view message);

void clearProgressBar();

/// Writes to standard output. Throws if it cannot.
void printResult(std::string_view text);

}  // namespace marble3d::cli
