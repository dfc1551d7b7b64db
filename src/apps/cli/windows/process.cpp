#include "apps/cli/process.h"

#include <fcntl.h>
#include <io.h>
#include <marble3d/text.h>
#include <windows.h>

// It needs windows.h first.
#include <shellapi.h>

#include <span>

namespace marble3d::cli {
namespace {

/// The stream's console, or null if it goes to a file or a pipe. _isatty() takes NUL for a console.
HANDLE consoleOf(std::FILE* stream) {
  HANDLE handle = GetStdHandle(stream == stdout ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(handle, &mode) != 0 ? handle : nullptr;
}

}  // namespace

/// main() gets its arguments in the user's code page, which lacks most letters.
std::vector<std::string> utf8Arguments(int /*argc*/, char** /*argv*/) {
  int count = 0;
  wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
  if (words == nullptr) throw std::bad_alloc();
  std::vector<std::string> arguments;
  for (const wchar_t* word : std::span(words, count).subspan(1)) arguments.push_back(utf8Of(word));
  LocalFree(words);
  return arguments;
}

void makeStandardStreamsBinary() {
  // Typed input stays text, so that Ctrl-Z ends it.
  if (_isatty(_fileno(stdin)) == 0) _setmode(_fileno(stdin), _O_BINARY);
  for (std::FILE* stream : {stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
}

bool writeTo(std::FILE* stream, std::string_view text) {
  HANDLE console = consoleOf(stream);
  if (console == nullptr)
    return std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
           std::fflush(stream) == 0;
  // A console would read bytes in its code page.
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  const auto count =
      static_cast<DWORD>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  DWORD written = 0;
  return count == 0 || WriteConsoleW(console, wide.data(), count, &written, nullptr) != 0;
}

bool errorsGoToTerminal() { return consoleOf(stderr) != nullptr; }

int processId() { return static_cast<int>(GetCurrentProcessId()); }

/// Windows calls the handler on a new thread, for Ctrl-C, Ctrl-Break and a window that is closed.
void onEndingSignal(const std::function<void()>& tidyUp) {
  static const auto* const kept = new std::function<void()>(tidyUp);  // It outlives exit().
  const PHANDLER_ROUTINE handler = [](DWORD /*event*/) {
    (*kept)();
    return TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
  };
  SetConsoleCtrlHandler(handler, TRUE);
}

std::filesystem::path ownProgram() {
  constexpr DWORD kLongestPath = 32768;
  std::wstring name(kLongestPath, L'\0');
  name.resize(GetModuleFileNameW(nullptr, name.data(), kLongestPath));
  return name;
}

}  // namespace marble3d::cli
