#include "io/system/output_files.h"

#include <marble3d/files.h>

#include <algorithm>
#include <mutex>
#include <random>
#include <set>
#include <utility>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "io/system/paths.h"

namespace marble3d {
namespace {

namespace fs = std::filesystem;

/// The temporary names in use. It is never destroyed, as a signal may come during exit.
struct Temporaries {
  std::recursive_mutex mutex;
  std::set<fs::path> paths;
};

Temporaries& temporaries() {
  static auto* const all = new Temporaries;
  return *all;
}

/// Makes system calls, and names the file if one fails.
template <class Calls>
auto onBehalfOf(const fs::path& file, const Calls& calls) try {
  return calls();
} catch (const std::system_error& error) {
  fail("{}: cannot be written: {}", utf8Of(file), error.code().message());
}

}  // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  std::error_code error;
  target_ = withLinksFollowed(path_, error);
  if (error) fail("{}: cannot be written: {}", utf8Of(path_), error.message());
  requireReplaceable();
  if (!fs::is_directory(target_.parent_path(), error)) {
    fail("{}: cannot be written: the folder {} does not exist; make it first", utf8Of(path_),
         utf8Of((fs::is_symlink(path_, error) ? target_ : path_).parent_path()));
  }
  std::random_device entropy;
  temporary_ =
      target_.parent_path() / fmt::format(".marble3d-{:08x}{:08x}.tmp", entropy(), entropy());
  const std::lock_guard lock(temporaries().mutex);
  onBehalfOf(path_, [&] { draft_ = std::make_unique<DraftFile>(temporary_, target_); });
  temporaries().paths.insert(temporary_);
}

OutputFile::~OutputFile() {
  draft_.reset();
  const std::lock_guard lock(temporaries().mutex);
  removeIfThere(temporary_);
  temporaries().paths.erase(temporary_);
}

void OutputFile::requireReplaceable() const {
  switch (onBehalfOf(path_, [&] { return obstacleToReplacing(target_); })) {
    case Obstacle::none:
      return;
    case Obstacle::notAFile:
      refuse("{}: is a folder or a device; name a file to write", utf8Of(path_));
    case Obstacle::forbiddenName:
      refuse("{}: Windows allows none of < > : \" | ? * in a file's name", utf8Of(path_));
    case Obstacle::mountPoint:
      fail(
          "{}: cannot be replaced safely, since it is mounted by itself; mount its folder instead "
          "of the single file",
          utf8Of(path_));
    case Obstacle::openElsewhere:
      fail("{}: cannot be replaced while another program has it open; close it there",
           utf8Of(path_));
  }
}

void OutputFile::expect(std::uint64_t bytes) const {
  if (const auto free = draft_->freeBytes(); free && bytes > *free) {
    fail("{}: not enough space on the disk: it needs {} and {} is free", utf8Of(path_),
         describeBytes(bytes), describeBytes(*free));
  }
}

void OutputFile::write(Bytes bytes) { overwrite(size_, bytes); }

void OutputFile::overwrite(std::uint64_t position, Bytes bytes) {
  if (bytes.empty()) return;
  onBehalfOf(path_, [&] { draft_->write(position, bytes); });
  size_ = std::max(size_, position + bytes.size());
}

void OutputFile::close() {
  if (!draft_) return;
  onBehalfOf(path_, [&] {
    const std::lock_guard lock(temporaries().mutex);
    draft_->keep();
  });
  onBehalfOf(path_, [&] { std::exchange(draft_, nullptr)->close(); });
}

void OutputFiles::commit() {
  for (OutputFile& file : files_) file.close();
  // A program may have opened one during the work, and then none is replaced.
  for (const OutputFile& file : files_) file.requireReplaceable();
  // Under the lock, a signal finds either all of the old files or all of the new.
  const std::lock_guard lock(temporaries().mutex);
  for (auto file = files_.rbegin(); file != files_.rend(); ++file)
    onBehalfOf(file->path_, [&] { replaceFile(file->temporary_, file->target_); });
  files_.clear();
}

void writeFile(const fs::path& file, std::string_view bytes) {
  OutputFiles files;
  files.create(file).write(bytes);
  files.commit();
}

void abandonOutputFiles() {
  temporaries().mutex.lock();
  for (const fs::path& path : temporaries().paths) removeIfThere(path);
}

}  // namespace marble3d
