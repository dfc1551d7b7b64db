#include "io/system/paths.h"

#include "io/system/windows/handles.h"

namespace marble3d {
namespace {

namespace fs = std::filesystem;

/// Calls a function that fills a buffer, or gives the size that it needs. Gives nothing if it
/// fails.
template <class Fill>
std::wstring textFrom(const Fill& fill) {
  std::wstring text(fill(nullptr, 0), L'\0');
  const DWORD length = fill(text.data(), static_cast<DWORD>(text.size()));
  text.resize(length < text.size() ? length : 0);
  return text;
}

/// Drops the prefix of an extended-length path, which std::filesystem does not know.
fs::path withoutPrefix(const std::wstring& name) {
  constexpr std::wstring_view kShare = LR"(\\?\UNC\)";
  constexpr std::wstring_view kDrive = LR"(\\?\)";
  if (name.starts_with(kShare)) return LR"(\\)" + name.substr(kShare.size());
  const bool hasDrive = name.starts_with(kDrive) && name.find(L':') == kDrive.size() + 1;
  return hasDrive ? name.substr(kDrive.size()) : name;
}

/// The name that the disk knows a file or folder by, or nothing if there is none.
fs::path finalPathOf(const fs::path& path) {
  const windows::Opened file(path);
  if (file.error() != ERROR_SUCCESS) return {};
  return withoutPrefix(textFrom([&](wchar_t* text, DWORD size) {
    return GetFinalPathNameByHandleW(file.handle(), text, size, FILE_NAME_NORMALIZED);
  }));
}

}  // namespace

fs::path fullPathOf(const fs::path& path) {
  const std::wstring full = textFrom([&](wchar_t* text, DWORD size) {
    return GetFullPathNameW(path.c_str(), size, text, nullptr);
  });
  return full.empty() ? path : withoutPrefix(full);
}

fs::path withLinksFollowed(const fs::path& path, std::error_code& error) {
  error.clear();
  const fs::path full = fullPathOf(path);
  if (fs::path target = finalPathOf(full); !target.empty()) return target;
  const fs::path folder = finalPathOf(full.parent_path());
  return folder.empty() ? full : folder / full.filename();
}

bool isSameFile(const fs::path& a, const fs::path& b) {
  const auto first = windows::Opened(a).information();
  const auto second = windows::Opened(b).information();
  if (!first || !second) return false;
  // Some network drives give every file the number 0.
  if (first->nFileIndexHigh == 0 && first->nFileIndexLow == 0)
    return comparableName(targetOf(a)) == comparableName(targetOf(b));
  return first->dwVolumeSerialNumber == second->dwVolumeSerialNumber &&
         first->nFileIndexHigh == second->nFileIndexHigh &&
         first->nFileIndexLow == second->nFileIndexLow;
}

fs::path comparableName(const fs::path& path) {
  std::wstring name = path.native();
  const int length = static_cast<int>(name.size());
  LCMapStringEx(LOCALE_NAME_INVARIANT, LCMAP_UPPERCASE, name.data(), length, name.data(), length,
                nullptr, nullptr, 0);
  return name;
}

}  // namespace marble3d
