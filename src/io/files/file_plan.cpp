#include "io/files/file_plan.h"

#include <algorithm>
#include <stdexcept>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "io/system/paths.h"

namespace marble3d {

namespace fs = std::filesystem;

FilePlan::FilePlan(fs::path output, Job job, const Paths& moreInputs)
    : output_(std::move(output)), job_(std::move(job)), sideFiles_(output_) {
  job_.inputs.insert(job_.inputs.end(), moreInputs.begin(), moreInputs.end());
}

bool FilePlan::isInput(const fs::path& file) const {
  std::error_code missing;
  return fs::exists(file, missing) && std::ranges::any_of(job_.inputs, [&](const fs::path& input) {
           return isSameFile(file, input);
         });
}

void FilePlan::requireNoInput(const fs::path& file) const {
  if (!isInput(file)) return;
  refuse(
      "{}: is one of the inputs, or a file that one refers to, and would be replaced; choose "
      "another output name",
      utf8Of(file));
}

void FilePlan::reservePart(const fs::path& part) {
  requireNoInput(part);
  const fs::path target = targetOf(part);
  if (!planned_.insert(comparableName(target)).second) {
    refuse(
        "{}: would be written twice, since two of the output's files lead to it by a link or by "
        "name; choose another output name",
        utf8Of(target));
  }
}

void FilePlan::plan(const fs::path& file) {
  reservePart(file);
  const OutputFile trial(file);  // It throws if the file cannot be written.
}

void FilePlan::reserve(const fs::path& file) {
  requireNoInput(file);
  const auto owner = sideFiles_.otherOwnerOf(file);
  if (owner && file != output_) {
    refuse("{}: belongs to {}, and would be replaced; choose another output name, or remove it",
           utf8Of(file), utf8Of(*owner));
  }
  if (sideFiles_.isStrayMap(file)) {
    job_.say(fmt::format("{} is there already, and is replaced by a map of {}", utf8Of(file),
                         utf8Of(output_)));
  }
  // The user named this one, perhaps to give a model a new texture.
  if (owner) job_.say(fmt::format("{} is replaced, and {} uses it", utf8Of(file), utf8Of(*owner)));
  plan(file);
}

void FilePlan::reserveLinked(const std::string& stem, const std::vector<std::string>& endings) {
  linkedStem_ = stem;
  for (const std::string& ending : endings) requireNoInput(linked(ending));
  const auto isTaken = [&](const std::string& ending) {
    return sideFiles_.otherOwnerOf(linked(ending)).has_value();
  };
  if (const auto taken = std::ranges::find_if(endings, isTaken); taken != endings.end()) {
    const fs::path usual = linked(*taken);
    const Paths own = sideFiles_.ofEarlierOutput();
    const auto isInUse = [&](const std::string& ending) {
      std::error_code missing;
      return fs::exists(linked(ending), missing) &&
             (std::ranges::count(own, linked(ending)) == 0 || isInput(linked(ending)));
    };
    int number = 1;
    do {
      linkedStem_ = fmt::format("{}-{}", stem, ++number);
    } while (std::ranges::any_of(endings, isInUse));
    job_.say(fmt::format("{} belongs to {}, so {} gets {} instead", utf8Of(usual),
                         utf8Of(sideFiles_.otherOwnerOf(usual).value()), utf8Of(output_),
                         utf8Of(linked(*taken))));
  }
  for (const std::string& ending : endings) plan(linked(ending));
}

fs::path FilePlan::linked(std::string_view ending) const {
  return output_.parent_path() / pathFromUtf8(std::string(linkedStem_).append(ending));
}

OutputFile& FilePlan::open(const fs::path& file) {
  const fs::path target = comparableName(targetOf(file));
  if (!planned_.contains(target)) throw std::logic_error(utf8Of(file) + ": was not planned");
  written_.insert(target);
  return files_.create(file);
}

OutputFile& FilePlan::add(const fs::path& file) {
  reserve(file);
  return open(file);
}

OutputFile& FilePlan::addLinked(const std::string& ending) {
  reserveLinked(utf8Of(output_.stem()), {ending});
  return open(linked(ending));
}

bool FilePlan::isLeftOver(const fs::path& file) const {
  std::error_code missing;
  return !written_.contains(comparableName(targetOf(file))) && fs::exists(file, missing) &&
         !isInput(file);
}

void FilePlan::commit() {
  constexpr std::size_t kMostNotes = 8;
  job_.stopIfCancelled();
  Paths stale = sideFiles_.ofEarlierOutput();
  stale.insert(stale.begin(), output_);
  files_.commit();

  for (const fs::path& part : earlierParts_) {
    std::error_code error;
    if (isLeftOver(part)) fs::remove(part, error);
    if (error)
      fail("{}: is a part of the earlier output, but cannot be removed: {}", utf8Of(part),
           error.message());
  }
  std::erase_if(stale, [&](const fs::path& file) { return !isLeftOver(file); });
  for (std::size_t n = 0; n < std::min(stale.size(), kMostNotes); ++n)
    job_.say(fmt::format("{} is from earlier, and may not match the new output", utf8Of(stale[n])));
  if (stale.size() > kMostNotes)
    job_.say(
        fmt::format("so are {} more files beside {}", stale.size() - kMostNotes, utf8Of(output_)));
}

}  // namespace marble3d
