#pragma once

#include <set>

#include "core/base/job.h"
#include "io/files/side_files.h"
#include "io/system/output_files.h"

namespace marble3d {

/// Every file that one command reads and writes. Each is planned before the work, so that a clash
/// is found first. The rules are the same for every command:
///
/// - No file replaces an input, or a file that an input refers to.
/// - Different outputs never share a side file.
/// - A side file of the earlier output of this name, which is not written again, stays with a note.
///
/// Nothing on the disk changes until commit().
class FilePlan {
 public:
  /// The inputs are the job's, and these.
  FilePlan(std::filesystem::path output, Job job, const Paths& moreInputs = {});

  /// The output as the user named it. This file is not planned automatically, since a stack has
  /// only side files.
  [[nodiscard]] const std::filesystem::path& output() const { return output_; }

  /// Plans the output, or a side file that other programs find by its name. Throws InputError if
  /// that is an input, or is a side file that belongs to another output.
  void reserve(const std::filesystem::path& file);

  /// Plans side files whose names are free to change, since they and the output name one another.
  /// Each is the stem and an ending. If another output has one of those, the stem gets a number.
  void reserveLinked(const std::string& stem, const std::vector<std::string>& endings);
  [[nodiscard]] std::filesystem::path linked(std::string_view ending) const;

  /// Plans a part that the output lists: a slice of a stack, a piece of a .pvti or a frame.
  void reservePart(const std::filesystem::path& part);
  /// The parts of the earlier output. Unless they are inputs or are written again, they are
  /// removed.
  void replaceParts(const Paths& parts) {
    earlierParts_.insert(earlierParts_.end(), parts.begin(), parts.end());
  }

  /// The file must have been planned.
  OutputFile& open(const std::filesystem::path& file);
  /// Plans a file, and opens it.
  OutputFile& add(const std::filesystem::path& file);
  /// Like add(), for a linked file whose name is the output's stem followed by `ending`.
  OutputFile& addLinked(const std::string& ending);

  /// Gives the files their names, unless the job has been cancelled.
  void commit();

 private:
  [[nodiscard]] bool isInput(const std::filesystem::path& file) const;
  [[nodiscard]] bool isLeftOver(const std::filesystem::path& file) const;
  void requireNoInput(const std::filesystem::path& file) const;
  void plan(const std::filesystem::path& file);

  std::filesystem::path output_;
  Job job_;
  SideFiles sideFiles_;
  std::string linkedStem_;
  std::set<std::filesystem::path> planned_;  ///< With their links followed.
  std::set<std::filesystem::path> written_;
  Paths earlierParts_;
  OutputFiles files_;
};

}  // namespace marble3d
