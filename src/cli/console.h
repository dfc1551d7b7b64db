#pragma once

#include <string_view>

#include "base/job.h"

namespace marble3d::cli {

/// A job whose messages go to standard error, with a progress bar if that is a terminal.
Job consoleJob(bool quiet);

/// Writes a line to standard error, in place of any progress bar.
void printMessage(std::string_view message);

void clearProgressBar();

/// Writes to standard output. Throws if it cannot.
void printResult(std::string_view text);

}  // namespace marble3d::cli
