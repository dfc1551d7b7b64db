// What the files of this folder share.
#pragma once

#include <windows.h>

#include <filesystem>
#include <optional>
#include <system_error>

#include "io/system/paths.h"

namespace marble3d::windows {

constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// As errno has it, because Windows words its own messages in the user's code page.
inline std::error_code errorOf(DWORD code) {
  const std::error_condition known =
      std::system_category().default_error_condition(static_cast<int>(code));
  return {known.value(), known.category()};
}

/// The name for a system call. The prefix lifts the limit of 260 characters, which a temporary name
/// or a link's target may pass although the user's path does not.
inline std::wstring longNameOf(const std::filesystem::path& path) {
  constexpr std::size_t kSafeLength = 240;
  const std::wstring name = fullPathOf(path).native();
  if (name.size() < kSafeLength || name.starts_with(LR"(\\?\)")) return name;
  return name.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + name.substr(1) : LR"(\\?\)" + name;
}

/// A file or folder that exists. By default it is opened without standing in another program's way.
class Opened {
 public:
  explicit Opened(const std::filesystem::path& path, DWORD access = 0, DWORD sharing = kShareAll)
      : handle_(CreateFileW(longNameOf(path).c_str(), access, sharing, nullptr, OPEN_EXISTING,
                            FILE_FLAG_BACKUP_SEMANTICS, nullptr)),
        error_(handle_ == INVALID_HANDLE_VALUE ? GetLastError() : ERROR_SUCCESS) {}
  Opened(const Opened&) = delete;
  Opened& operator=(const Opened&) = delete;
  ~Opened() {
    if (error_ == ERROR_SUCCESS) CloseHandle(handle_);
  }

  [[nodiscard]] HANDLE handle() const { return handle_; }
  [[nodiscard]] DWORD error() const { return error_; }

  [[nodiscard]] std::optional<BY_HANDLE_FILE_INFORMATION> information() const {
    BY_HANDLE_FILE_INFORMATION found{};
    if (error_ != ERROR_SUCCESS || GetFileInformationByHandle(handle_, &found) == 0) return {};
    return found;
  }

 private:
  HANDLE handle_;
  DWORD error_;
};

}  // namespace marble3d::windows
