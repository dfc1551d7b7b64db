#include "io/system/draft_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <utility>

namespace marble3d {
namespace {

constexpr mode_t kNewFileMode = 0666;  // Less the umask.

#ifdef __linux__
constexpr bool kIsLinux = true;
#else
constexpr bool kIsLinux = false;  // Emscripten makes up a /proc, and the size of a disk.
#endif

[[noreturn]] void throwErrno() { throw std::system_error(errno, std::generic_category()); }

int descriptorOf(std::intptr_t handle) { return static_cast<int>(handle); }

/// Whether the file is a mount point, as when a single file is mounted into a container. No other
/// file can be renamed over a mount point.
bool isMountPoint([[maybe_unused]] const std::filesystem::path& file) {
#ifndef STATX_ATTR_MOUNT_ROOT
  return false;
#else
  struct statx status {};
  return statx(AT_FDCWD, file.c_str(), 0, 0, &status) == 0 &&
         (status.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0;
#endif
}

}  // namespace

Obstacle obstacleToReplacing(const std::filesystem::path& target) {
  struct stat earlier {};
  if (stat(target.c_str(), &earlier) != 0) {
    if (errno != ENOENT) throwErrno();
    return Obstacle::none;
  }
  if (!S_ISREG(earlier.st_mode)) return Obstacle::notAFile;
  if (access(target.c_str(), W_OK) != 0) throwErrno();
  return isMountPoint(target) ? Obstacle::mountPoint : Obstacle::none;
}

void replaceFile(const std::filesystem::path& temporary, const std::filesystem::path& target) {
  if (rename(temporary.c_str(), target.c_str()) != 0) throwErrno();
}

void removeIfThere(const std::filesystem::path& file) { unlink(file.c_str()); }

DraftFile::DraftFile(std::filesystem::path temporary, const std::filesystem::path& target)
    : temporary_(std::move(temporary)) {
  if (kIsLinux && access("/proc/self/fd", X_OK) == 0)
    handle_ = open(target.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kNewFileMode);
  vanishes_ = handle_ != kClosed;
  if (!vanishes_)
    handle_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode);
  if (handle_ == kClosed) throwErrno();
  if (struct stat earlier{}; stat(target.c_str(), &earlier) == 0)
    fchmod(descriptorOf(handle_), earlier.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

DraftFile::~DraftFile() {
  if (handle_ != kClosed) ::close(descriptorOf(handle_));
}

std::optional<std::uint64_t> DraftFile::freeBytes() const {
  struct statvfs disk {};
  if (!kIsLinux || fstatvfs(descriptorOf(handle_), &disk) != 0 || disk.f_blocks == 0)
    return std::nullopt;
  return std::uint64_t{geteuid() == 0 ? disk.f_bfree : disk.f_bavail} * disk.f_frsize;
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the file.
void DraftFile::write(std::uint64_t position, Bytes bytes) {
  while (!bytes.empty()) {
    const ssize_t done =
        pwrite(descriptorOf(handle_), bytes.data(), bytes.size(), static_cast<off_t>(position));
    if (done < 0 && errno == EINTR) continue;
    if (done <= 0) throwErrno();
    bytes = bytes.subspan(done);
    position += done;
  }
}

void DraftFile::keep() {
  if (!std::exchange(vanishes_, false)) return;
  const std::string link = fmt::format("/proc/self/fd/{}", handle_);
  if (linkat(AT_FDCWD, link.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0)
    throwErrno();
}

void DraftFile::close() {
  if (::close(descriptorOf(std::exchange(handle_, kClosed))) != 0) throwErrno();
}

}  // namespace marble3d
