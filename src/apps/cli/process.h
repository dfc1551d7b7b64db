// What the command needs of the operating system. process.cpp supplies it for POSIX.
#pragma once

#include <filesystem>
#include <functional>

namespace marble3d::cli {

bool errorsGoToTerminal();
int processId();
/// The file of this program, or nothing if the system does not tell.
std::filesystem::path ownProgram();

/// From now on, Ctrl-C and its like call `tidyUp` on a thread of their own, and then end the
/// process. Call it before any other thread starts.
void onEndingSignal(const std::function<void()>& tidyUp);

/// Replaces this process with the named program from the same folder. Returns only if that program
/// cannot be run.
void handOver(const char* program, char** argv);

}  // namespace marble3d::cli
