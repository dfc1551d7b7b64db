#include <windows.h>

#include "core/base/fail.h"
#include "support/sandbox.h"

namespace marble3d::test {
namespace {

/// As CommandLineToArgvW() reads it: backslashes are special only before a quote.
std::wstring quotedWord(const std::string& word) {
  std::wstring text = L"\"";
  std::size_t backslashes = 0;
  const std::wstring wide = fs::path(word).native();
  for (const wchar_t letter : wide) {
    if (letter == L'"') text.append(backslashes + 1, L'\\');
    backslashes = letter == L'\\' ? backslashes + 1 : 0;
    text += letter;
  }
  return text.append(backslashes, L'\\') + L"\" ";
}

HANDLE inheritedFile(const fs::path& file) {
  SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
  return CreateFileW(file.c_str(), GENERIC_READ | GENERIC_WRITE, 0, &inherited, CREATE_ALWAYS, 0,
                     nullptr);
}

}  // namespace

Outcome runToEnd(const Words& words, const fs::path& folder,
                 const std::function<void()>& /*prepare*/) {
  std::wstring line;
  for (const std::string& word : words) line += quotedWord(word);
  const Sandbox streams;
  STARTUPINFOW start{};
  start.cb = sizeof start;
  start.dwFlags = STARTF_USESTDHANDLES;
  start.hStdInput = inheritedFile(streams / "in");
  start.hStdOutput = inheritedFile(streams / "out");
  start.hStdError = inheritedFile(streams / "err");
  PROCESS_INFORMATION child{};
  if (CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, 0, nullptr, folder.c_str(),
                     &start, &child) == 0)
    fail("{} cannot be run", words[0]);
  WaitForSingleObject(child.hProcess, INFINITE);
  DWORD status = 0;
  GetExitCodeProcess(child.hProcess, &status);
  for (HANDLE handle :
       {child.hProcess, child.hThread, start.hStdInput, start.hStdOutput, start.hStdError})
    CloseHandle(handle);
  return {static_cast<int>(status), streams.read("out"), streams.read("err")};
}

}  // namespace marble3d::test
