#include "io/system/draft_file.h"

#include <algorithm>
#include <utility>

#include "io/system/windows/handles.h"

namespace marble3d {
namespace {

[[noreturn]] void throwError(DWORD code) { throw std::system_error(windows::errorOf(code)); }

HANDLE handleOf(std::intptr_t number) {
  return reinterpret_cast<HANDLE>(number);  // NOLINT(performance-no-int-to-ptr)
}

bool isLock(DWORD code) { return code == ERROR_SHARING_VIOLATION || code == ERROR_ACCESS_DENIED; }

/// Repeats a call, which gives an error code, for up to two seconds while it finds a file locked.
/// Virus scanners and the search index hold each new file for a moment.
template <class Call>
DWORD patiently(const Call& call) {
  constexpr int kTries = 40;
  constexpr DWORD kMillisecondsBetween = 50;
  DWORD code = call();
  for (int tries = 1; tries < kTries && isLock(code); ++tries) {
    Sleep(kMillisecondsBetween);
    code = call();
  }
  return code;
}

bool setVanishing(HANDLE file, bool vanishes) {
  FILE_DISPOSITION_INFO disposition{static_cast<BOOLEAN>(vanishes)};
  return SetFileInformationByHandle(file, FileDispositionInfo, &disposition, sizeof disposition) !=
         0;
}

}  // namespace

Obstacle obstacleToReplacing(const std::filesystem::path& target) {
  // The full path of a device, such as NUL or CON, starts like this.
  if (target.native().starts_with(LR"(\\.\)")) return Obstacle::notAFile;
  // A colon would name a hidden stream of another file.
  if (target.filename().native().find_first_of(LR"(<>:"|?*)") != std::wstring::npos)
    return Obstacle::forbiddenName;
  const DWORD attributes = GetFileAttributesW(windows::longNameOf(target).c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES) return Obstacle::none;
  if ((attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) return Obstacle::notAFile;
  if ((attributes & FILE_ATTRIBUTE_READONLY) != 0) throwError(ERROR_ACCESS_DENIED);
  // It is opened without sharing, since even a program that allows deleting stops a rename over it.
  const DWORD code = patiently([&] { return windows::Opened(target, DELETE, 0).error(); });
  if (code == ERROR_ACCESS_DENIED) throwError(code);
  return code == ERROR_SHARING_VIOLATION ? Obstacle::openElsewhere : Obstacle::none;
}

void replaceFile(const std::filesystem::path& temporary, const std::filesystem::path& target) {
  const DWORD code = patiently([&]() -> DWORD {
    const bool isMoved =
        MoveFileExW(windows::longNameOf(temporary).c_str(), windows::longNameOf(target).c_str(),
                    MOVEFILE_REPLACE_EXISTING) != 0;
    return isMoved ? ERROR_SUCCESS : GetLastError();
  });
  if (code != ERROR_SUCCESS) throwError(code);
}

void removeIfThere(const std::filesystem::path& file) {
  DeleteFileW(windows::longNameOf(file).c_str());
}

DraftFile::DraftFile(std::filesystem::path temporary, const std::filesystem::path& /*target*/)
    : temporary_(std::move(temporary)) {
  HANDLE file = CreateFileW(windows::longNameOf(temporary_).c_str(), GENERIC_WRITE | DELETE,
                            FILE_SHARE_DELETE, nullptr, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr);
  if (file == INVALID_HANDLE_VALUE) throwError(GetLastError());
  handle_ = reinterpret_cast<std::intptr_t>(file);
  vanishes_ = setVanishing(file, true);
}

DraftFile::~DraftFile() {
  if (handle_ != kClosed) CloseHandle(handleOf(handle_));
}

std::optional<std::uint64_t> DraftFile::freeBytes() const {
  ULARGE_INTEGER free{};
  if (GetDiskFreeSpaceExW((temporary_.parent_path() / "").c_str(), &free, nullptr, nullptr) == 0)
    return std::nullopt;
  return free.QuadPart;
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the file.
void DraftFile::write(std::uint64_t position, Bytes bytes) {
  constexpr std::size_t kMostAtOnce = std::size_t{1} << 24U;  // Network drives refuse far more.
  while (!bytes.empty()) {
    OVERLAPPED place{};
    place.Offset = static_cast<DWORD>(position);
    place.OffsetHigh = static_cast<DWORD>(position >> 32U);
    const auto count = static_cast<DWORD>(std::min(bytes.size(), kMostAtOnce));
    DWORD done = 0;
    if (WriteFile(handleOf(handle_), bytes.data(), count, &done, &place) == 0)
      throwError(GetLastError());
    if (done == 0) throwError(ERROR_DISK_FULL);
    bytes = bytes.subspan(done);
    position += done;
  }
}

void DraftFile::keep() {
  // A network share may refuse cached writes later, and closing would not tell.
  if (temporary_.native().starts_with(LR"(\\)") && FlushFileBuffers(handleOf(handle_)) == 0)
    throwError(GetLastError());
  if (std::exchange(vanishes_, false) && !setVanishing(handleOf(handle_), false))
    throwError(GetLastError());
}

void DraftFile::close() {
  if (CloseHandle(handleOf(std::exchange(handle_, kClosed))) == 0) throwError(GetLastError());
}

}  // namespace marble3d
