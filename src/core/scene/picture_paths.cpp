#include "core/scene/picture_paths.h"

#include <marble3d/text.h>

namespace marble3d {
namespace {

void findPictures(const Document& document, ScenePath& path, std::vector<ScenePath>& found) {
  const std::vector<std::string> keys = document.keys(path);
  const auto* outer = path.empty() ? nullptr : std::get_if<std::string>(&path.back());
  const bool isPicture = outer != nullptr && plainSpelling(*outer) == "picture";
  for (int n = 0; n < document.size(path); ++n) {
    keys.empty() ? path.emplace_back(n) : path.emplace_back(keys[n]);
    if (isPicture && !keys.empty() && plainSpelling(keys[n]) == "file") found.push_back(path);
    findPictures(document, path, found);
    path.pop_back();
  }
}

}  // namespace

std::vector<ScenePath> picturePathsOf(const Document& document) {
  std::vector<ScenePath> found;
  ScenePath root;
  findPictures(document, root, found);
  return found;
}

}  // namespace marble3d
