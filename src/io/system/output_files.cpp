#include "io/system/output_files.h"

#include <fcntl.h>
#include <marble3d/files.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <mutex>
#include <random>
#include <set>
#include <utility>

#include "core/base/fail.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

namespace fs = std::filesystem;

constexpr mode_t kNewFileMode = 0666;  // Less the umask.

#ifdef __linux__
constexpr bool kIsLinux = true;
#else
constexpr bool kIsLinux = false;  // Emscripten makes up a /proc, and the size of a disk.
#endif

/// The temporary names in use. It is never destroyed, as a signal may come during exit.
struct Temporaries {
  std::recursive_mutex mutex;
  std::set<fs::path> paths;
};

Temporaries& temporaries() {
  static auto* const all = new Temporaries;
  return *all;
}

std::string linkTo(int descriptor) { return fmt::format("/proc/self/fd/{}", descriptor); }

/// weakly_canonical() alone would stop at a link whose file is yet to be made.
fs::path withLinksFollowed(const fs::path& path, std::error_code& error) {
  constexpr int kMostLinks = 40;
  fs::path target = fs::absolute(path);
  for (int links = 0; links < kMostLinks && fs::is_symlink(target, error); ++links) {
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  return fs::weakly_canonical(target, error);
}

/// Whether the file is a mount point, as when a single file is mounted into a container. No other
/// file can be renamed over a mount point.
bool isMountPoint([[maybe_unused]] const fs::path& file) {
#ifndef STATX_ATTR_MOUNT_ROOT
  return false;
#else
  struct statx status {};
  return statx(AT_FDCWD, file.c_str(), 0, 0, &status) == 0 &&
         (status.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0;
#endif
}

}  // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  std::error_code error;
  target_ = withLinksFollowed(path_, error);
  if (error) fail("{}: cannot be written: {}", utf8Of(path_), error.message());
  struct stat earlier {};
  const bool replaces = stat(target_.c_str(), &earlier) == 0;
  if (!replaces && errno != ENOENT) failWithErrno();
  if (replaces && !S_ISREG(earlier.st_mode)) {
    refuse("{}: is a folder or a device; name a file to write", utf8Of(path_));
  }
  if (replaces && access(target_.c_str(), W_OK) != 0) failWithErrno();
  if (replaces && isMountPoint(target_)) {
    fail(
        "{}: cannot be replaced safely, since it is mounted by itself; mount its folder instead of "
        "the single file",
        utf8Of(path_));
  }
  if (!fs::is_directory(target_.parent_path(), error)) {
    fail("{}: cannot be written: the folder {} does not exist; make it first", utf8Of(path_),
         utf8Of((fs::is_symlink(path_, error) ? target_ : path_).parent_path()));
  }

  // A file with no name leaves nothing behind, even on a kill. Not every file system has them.
  if (kIsLinux && access("/proc/self/fd", X_OK) == 0) {
    descriptor_ =
        open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kNewFileMode);
  }
  if (descriptor_ < 0) {
    const std::lock_guard lock(temporaries().mutex);
    chooseTemporaryName();
    descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode);
    if (descriptor_ < 0) failWithErrno();
  }
  if (replaces) fchmod(descriptor_, earlier.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (temporary_.empty()) return;
  const std::lock_guard lock(temporaries().mutex);
  unlink(temporary_.c_str());
  temporaries().paths.erase(temporary_);
}

void OutputFile::chooseTemporaryName() {
  std::random_device entropy;
  temporary_ =
      target_.parent_path() / fmt::format(".marble3d-{:08x}{:08x}.tmp", entropy(), entropy());
  temporaries().paths.insert(temporary_);
}

void OutputFile::failWithErrno() const {
  fail("{}: cannot be written: {}", utf8Of(path_), std::generic_category().message(errno));
}

void OutputFile::expect(std::uint64_t bytes) const {
  struct statvfs disk {};
  if (!kIsLinux || fstatvfs(descriptor_, &disk) != 0 || disk.f_blocks == 0) return;
  const std::uint64_t free =
      std::uint64_t{geteuid() == 0 ? disk.f_bfree : disk.f_bavail} * disk.f_frsize;
  if (bytes > free) {
    fail("{}: not enough space on the disk: it needs {} and {} is free", utf8Of(path_),
         describeBytes(bytes), describeBytes(free));
  }
}

void OutputFile::write(Bytes bytes) { overwrite(size_, bytes); }

void OutputFile::overwrite(std::uint64_t position, Bytes bytes) {
  while (!bytes.empty()) {
    const ssize_t done =
        pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(position));
    if (done < 0 && errno == EINTR) continue;
    if (done <= 0) failWithErrno();
    bytes = bytes.subspan(done);
    position += done;
    size_ = std::max(size_, position);
  }
}

void OutputFile::close() {
  if (descriptor_ < 0) return;
  if (temporary_.empty()) {
    const std::lock_guard lock(temporaries().mutex);
    chooseTemporaryName();
    if (linkat(AT_FDCWD, linkTo(descriptor_).c_str(), AT_FDCWD, temporary_.c_str(),
               AT_SYMLINK_FOLLOW) != 0) {
      failWithErrno();
    }
  }
  if (::close(std::exchange(descriptor_, -1)) != 0) failWithErrno();
}

void OutputFiles::commit() {
  for (OutputFile& file : files_) file.close();
  // Under the lock, a signal finds either all of the old files or all of the new.
  const std::lock_guard lock(temporaries().mutex);
  for (auto file = files_.rbegin(); file != files_.rend(); ++file) {
    if (rename(file->temporary_.c_str(), file->target_.c_str()) != 0) file->failWithErrno();
  }
  files_.clear();
}

fs::path targetOf(const fs::path& path) {
  std::error_code error;
  const fs::path target = withLinksFollowed(path, error);
  return error ? path : target;
}

void writeFile(const fs::path& file, std::string_view bytes) {
  OutputFiles files;
  files.create(file).write(bytes);
  files.commit();
}

void abandonOutputFiles() {
  temporaries().mutex.lock();
  for (const fs::path& path : temporaries().paths) unlink(path.c_str());
}

}  // namespace marble3d
