// What the command needs of the operating system. posix/ and windows/ supply it.
#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d::cli {

/// The words after the program's name.
std::vector<std::string> utf8Arguments(int argc, char** argv);

/// From now on, files and pipes get and give their bytes unchanged.
void makeStandardStreamsBinary();
/// Writes UTF-8 to stdout or stderr at once. If it cannot, it returns false and sets errno.
bool writeTo(std::FILE* stream, std::string_view text);

bool errorsGoToTerminal();
int processId();
/// The file of this program, or nothing if the system does not tell.
std::filesystem::path ownProgram();

/// From now on, Ctrl-C and its like call `tidyUp` on a thread of their own, and then end the
/// process. Call it before any other thread starts.
void onEndingSignal(const std::function<void()>& tidyUp);

/// Replaces this process with the named program from the same folder. Returns only if that program
/// cannot be run. Windows has a single program, and no need of this.
void handOver(const char* program, char** argv);

}  // namespace marble3d::cli
