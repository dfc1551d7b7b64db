// Document::selfContained.
#include <fmt/format.h>

#include "core/base/base64.h"
#include "core/base/job.h"
#include "core/base/text.h"
#include "core/scene/built_in.h"
#include "core/scene/picture_paths.h"
#include "core/scene/scene_data.h"

namespace marble3d {
namespace {

std::string dataUriOf(const std::string& picture) {
  return fmt::format("data:image/{};base64,{}", picture.starts_with("\x89PNG") ? "png" : "jpeg",
                     toBase64(bytesOf(picture)));
}

bool namesPaletteFile(const Document& document) {
  const std::optional<std::string> name = document.scalar({"palette"});
  return name && !findBuiltIn(embeddedPalettes(), *name);
}

std::string yamlOf(const std::vector<Color>& colors) {
  std::vector<std::string> items;
  items.reserve(colors.size());
  for (const Color color : colors) items.push_back(Document::quote(toHex(color)));
  return fmt::format("[{}]", fmt::join(items, ", "));
}

void noteLostOptions(const SceneSource& source, const Job& job) {
  const SceneOptions& options = source.options;
  if (options.until)
    job.say(fmt::format("{}: was stopped at time {}, but its text has all the steps", source.name,
                        *options.until));
  if (!options.palette.empty())
    job.say(source.name + ": was recoloured with a palette, but its text has the original inks");
  if (options.method)
    job.say(source.name + ": was made with another method for its tools than its text has");
}

}  // namespace

Document Document::selfContained(const Scene& scene, const Monitor& monitor) {
  const SceneData& data = SceneData::of(scene);
  const SceneSource& source = data.source;
  Document document = parse(source.text);
  std::vector<SceneEdit> edits;
  const auto write = [&](ScenePath path, std::string yaml) {
    edits.push_back({SceneEdit::Action::set, std::move(path), std::move(yaml)});
  };
  if (source.options.seed && std::to_string(data.seed) != document.scalar({"seed"}).value_or("0"))
    write({"seed"}, std::to_string(data.seed));
  if (source.hasUnseededBounds) {
    write({"bounds"}, fmt::format("{{min: [{}], max: [{}]}}", fmt::join(data.bounds.min, ", "),
                                  fmt::join(data.bounds.max, ", ")));
  }
  if (source.ownPalette && namesPaletteFile(document))
    write({"palette"}, yamlOf(*source.ownPalette));
  for (const ScenePath& path : picturePathsOf(document)) {
    const auto found = source.pictures.bytes.find(document.scalar(path).value_or(""));
    if (found != source.pictures.bytes.end()) write(path, quote(dataUriOf(*found->second)));
  }
  document.apply(edits);
  noteLostOptions(source, {monitor});
  return document;
}

}  // namespace marble3d
