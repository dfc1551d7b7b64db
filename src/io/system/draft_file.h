// The system calls behind OutputFile. A call that fails throws std::system_error.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "core/base/buffer.h"

namespace marble3d {

/// Why no new file can take a name.
enum class Obstacle : std::uint8_t { none, notAFile, forbiddenName, mountPoint, openElsewhere };

/// Throws if the file is write-protected.
Obstacle obstacleToReplacing(const std::filesystem::path& target);

/// Renames a file, in place of any that has the name.
void replaceFile(const std::filesystem::path& temporary, const std::filesystem::path& target);

void removeIfThere(const std::filesystem::path& file);

/// A new file in the folder of `target`. Where the file system allows, it vanishes with the
/// process, even on a kill, until keep() is called.
class DraftFile {
 public:
  DraftFile(std::filesystem::path temporary, const std::filesystem::path& target);
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;
  ~DraftFile();

  /// The room on its disk, if the system tells.
  [[nodiscard]] std::optional<std::uint64_t> freeBytes() const;

  void write(std::uint64_t position, Bytes bytes);

  /// From now on the file is there under its temporary name.
  void keep();
  void close();

 private:
  static constexpr std::intptr_t kClosed = -1;

  std::filesystem::path temporary_;
  std::intptr_t handle_ = kClosed;
  bool vanishes_ = false;
};

}  // namespace marble3d
