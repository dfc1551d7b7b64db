// The .vti files of a list: the pieces of a .pvti, or the frames of a .pvd.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "io/files/file_plan.h"

namespace marble3d {

/// The files that a .pvti or a .pvd lists, as far as it can be read. It need not be one of ours.
std::vector<std::filesystem::path> partsListedIn(const std::filesystem::path& list);

/// A folder beside a list. The parts' names hold a fingerprint of what they are of, so they never
/// replace those of an earlier list, which stays whole until the new one is.
class PartFolder {
 public:
  /// The folder is named after the list file, with `suffix` added.
  PartFolder(std::filesystem::path list, std::string_view suffix, std::uint64_t fingerprint);

  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }
  /// The path of a part, as written in the list file.
  [[nodiscard]] std::string source(std::size_t part) const;
  [[nodiscard]] std::filesystem::path path(std::size_t part) const;

  /// Plans `count` parts in place of the earlier list's parts, and makes their folder.
  void plan(std::size_t count, FilePlan& files) const;

 private:
  [[nodiscard]] std::filesystem::path folder() const { return list_.parent_path() / name_; }
  /// Whether a file is a part that we wrote into this folder, but for something else.
  [[nodiscard]] bool isOfOtherList(const std::filesystem::path& part) const;
  /// The parts of the list that is being replaced, unless a copy of it lies beside it.
  [[nodiscard]] std::vector<std::filesystem::path> unwanted() const;

  std::filesystem::path list_;
  std::string name_;
  std::uint64_t fingerprint_;
};

}  // namespace marble3d
