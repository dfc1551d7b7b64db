// Writing that loses nothing: files appear under their names only once all of them are whole.
#pragma once

#include <cstdint>
#include <filesystem>
#include <list>
#include <string_view>
#include <vector>

#include "base/buffer.h"
#include "base/job.h"

namespace marble3d {

/// A file that has no name yet, or only a temporary one. Every failure throws.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// Fails at once if the disk has no room for so many bytes.
  void expect(std::uint64_t bytes) const;

  void write(Bytes bytes);
  void write(std::string_view text) { write(bytesOf(text)); }
  void overwrite(std::uint64_t position, Bytes bytes);

  /// Ends writing and frees the descriptor. The file waits under a temporary name.
  void close();

 private:
  friend class OutputFiles;

  [[noreturn]] void failWithErrno() const;
  void chooseTemporaryName();

  std::filesystem::path path_;
  std::filesystem::path target_;  ///< The path with links followed, so that they are kept.
  std::filesystem::path temporary_;
  int descriptor_ = -1;
  std::uint64_t size_ = 0;
};

/// The outputs of one job. Any that are not committed vanish.
class OutputFiles {
 public:
  explicit OutputFiles(Job job = {}) : job_(std::move(job)) {}

  /// Create every file before the long work, so that a bad name is found early.
  OutputFile& create(const std::filesystem::path& path);

  [[nodiscard]] bool isInput(const std::filesystem::path& path) const;

  /// Gives the files their names, the first one last, unless the job has been cancelled.
  void commit();

 private:
  Job job_;
  std::list<OutputFile> files_;
};

/// For a side file that this job does not write: says so if an earlier one is there.
void warnOfLeftOver(const std::filesystem::path& file, const Job& job);

}  // namespace marble3d
