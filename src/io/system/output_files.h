// Writing that loses nothing: files appear under their names only once all of them are whole.
#pragma once

#include <cstdint>
#include <filesystem>
#include <list>
#include <memory>
#include <string_view>

#include "core/base/buffer.h"
#include "io/system/draft_file.h"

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

  /// Fails at once if the disk has no room for this many bytes.
  void expect(std::uint64_t bytes) const;

  void write(Bytes bytes);
  void write(std::string_view text) { write(bytesOf(text)); }
  /// The file grows if the bytes go past its end.
  void overwrite(std::uint64_t position, Bytes bytes);

  /// Ends writing, and frees the handle. The file waits under a temporary name.
  void close();

 private:
  friend class OutputFiles;

  void requireReplaceable() const;

  std::filesystem::path path_;
  std::filesystem::path target_;  ///< The path with links followed, so that they are kept.
  std::filesystem::path temporary_;
  std::unique_ptr<DraftFile> draft_;  ///< Null once it is closed.
  std::uint64_t size_ = 0;
};

/// Files that appear together. Any that are not committed vanish. A command writes through a
/// FilePlan, which knows what they may replace.
class OutputFiles {
 public:
  OutputFile& create(const std::filesystem::path& path) { return files_.emplace_back(path); }

  /// Gives the files their names, the first one last.
  void commit();

 private:
  std::list<OutputFile> files_;
};

}  // namespace marble3d
