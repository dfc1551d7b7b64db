// Opening a marble, sampling it, and writing its files. The package has checked the types.
#include <chrono>

#include "apps/python/call.h"

namespace marble3d::python {
namespace {

Json summariesOf(const std::vector<CatalogEntry>& entries) {
  Json summaries = Json::array();
  for (const CatalogEntry& entry : entries)
    summaries.push_back(Json::array({entry.name, entry.summary}));
  return summaries;
}

Json catalog(Call& /*call*/) {
  return {{"scenes", summariesOf(builtInScenes())}, {"palettes", summariesOf(builtInPalettes())}};
}

SceneOptions sceneOptionsOf(const Call& call) {
  SceneOptions options = call.sceneChanges();
  if (call.request.contains("paletteFile")) options.paletteFile = call.path("paletteFile");
  if (!call.request.contains("files")) return options;
  std::map<std::filesystem::path, std::string> files;
  for (const Json& file : call.request.at("files"))
    files[pathFromUtf8(Call::bytesIn(file.at(0)))] = Call::bytesIn(file.at(1));
  options.resolver = [files](const std::filesystem::path& path) {
    return files.contains(path) ? std::optional(files.at(path)) : std::nullopt;
  };
  return options;
}

Json openMarble(Call& call) {
  const tbb::task_arena threads(std::min(call.optional<int>("threads").value_or(INT_MAX),
                                         tbb::this_task_arena::max_concurrency()));
  const auto open = [&]() -> SolidTexture {
    if (call.request.contains("text"))
      return Sampler(Scene::parse(Call::bytesIn(call.request.at("text")), sceneOptionsOf(call)),
                     call.quality());
    SolidTexture opened =
        SolidTexture::open(call.path("file"), sceneOptionsOf(call), call.quality());
    if (!opened.isStored()) std::ignore = opened.sampler();
    return opened;
  };
  const auto marble =
      std::make_shared<OpenMarble>(OpenMarble{tbb::task_arena(threads).execute(open), threads});
  call.kept = marble;
  const auto& [least, greatest] = marble->texture.bounds();
  return {
      {"marble", Call::memoryOf(std::span(marble.get(), 1))},
      {"bounds",
       {std::vector(least.begin(), least.end()), std::vector(greatest.begin(), greatest.end())}},
      {"hasScene", marble->texture.hasScene()}};
}

Json facts(Call& call) {
  const Scene& scene = call.texture().scene();
  Json inks = Json::array();
  for (const Ink& ink : scene.inks()) {
    const auto [red, green, blue, alpha] = ink.color;
    inks.push_back({ink.name,
                    {red, green, blue, alpha},
                    ink.roughness,
                    ink.metallic,
                    ink.translucency,
                    ink.relief});
  }
  return {{"inks", inks},
          {"notes", scene.notes()},
          {"seed", scene.seed()},
          {"stepCount", scene.stepCount()},
          {"tiledAxes", scene.tiledAxes()}};
}

/// The name and the content of each file that the scene was read from.
Json sceneFiles(Call& call) {
  const auto texts = std::make_shared<std::vector<std::string>>();
  call.kept = texts;
  for (const auto& [path, bytes] : call.texture().scene().files())
    texts->insert(texts->end(), {utf8Of(path), bytes});
  Json all = Json::array();
  for (const std::string& text : *texts) all.push_back(Call::memoryOf(text));
  return all;
}

Json sizeFor(Call& call) {
  const SolidTexture& texture = call.texture();
  const std::optional<int> side = call.optional<int>("size");
  const Size size =
      side && texture.hasScene() ? texture.scene().sizeFor(*side) : texture.sizeFor(side);
  return {size.x(), size.y(), size.z()};
}

Json fillVoxels(Call& call) {
  const auto size = std::get<Size>(call.size<Size>().value());
  call.flag("isFloat")
      ? call.texture().fillFloat(call.values<FloatColor>("voxels"), size, call.monitor)
      : call.texture().fill(call.values<Color>("voxels"), size, call.monitor);
  return {};
}

template <class Image>
Json keepPicture(Call& call, Image picture) {
  const auto kept = std::make_shared<Image>(std::move(picture));
  call.kept = kept;
  return {{"pixels", Call::memoryOf(kept->pixels())},
          {"shape", {kept->size().y(), kept->size().x(), 4}}};
}

Json slicePixels(Call& call) {
  const SliceOptions options = call.sliceOptions();
  return call.flag("isFloat") ? keepPicture(call, floatSlice(call.texture(), options, call.monitor))
                              : keepPicture(call, slice(call.texture(), options, call.monitor));
}

/// The sampler takes no monitor for points, so they go in parts, which grow while they are quick.
Json inParts(
    const Call& call,
    const std::function<void(const Sampler&, std::size_t first, std::span<const Vector>)>& work) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds kQuick(20);
  const Sampler sampler = call.texture().sampler();
  const std::span all = call.values<const Vector>("points");
  std::size_t perPart = std::size_t{512} * tbb::this_task_arena::max_concurrency();
  for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
    if (call.monitor.cancelled()) throw Cancelled();
    end = std::min(first + perPart, all.size());
    const Clock::time_point start = Clock::now();
    work(sampler, first, all.subspan(first, end - first));
    if (Clock::now() - start < kQuick) perPart *= 2;
    if (call.monitor.progress)
      call.monitor.progress(static_cast<double>(end) / static_cast<double>(all.size()));
  }
  return {};
}

/// Origins and inks are wanted only if there is room for them.
Json tracePoints(Call& call) {
  const std::span colors = call.values<Color>("colors");
  const std::span origins = call.values<Vector>("origins");
  const std::span inks = call.values<std::int32_t>("inks");
  return inParts(call, [&](const Sampler& sampler, std::size_t n, std::span<const Vector> some) {
    for (const Sample& sample : sampler.sample(some)) {
      colors[n] = sample.color;
      if (!origins.empty()) origins[n] = sample.origin;
      if (!inks.empty()) inks[n] = sample.ink;
      ++n;
    }
  });
}

Json floatColors(Call& call) {
  return inParts(
      call, [&](const Sampler& sampler, std::size_t first, std::span<const Vector> some) {
        std::ranges::copy(sampler.floatColors(some), &call.values<FloatColor>("colors")[first]);
      });
}

Json carryForward(Call& call) {
  return inParts(call,
                 [&](const Sampler& sampler, std::size_t first, std::span<const Vector> some) {
                   std::ranges::copy(sampler.forward(some), &call.values<Vector>("carried")[first]);
                 });
}

Json volumeFile(Call& call) {
  writeVolume(call.texture(), call.path("file"), call.volumeOptions(), call.monitor);
  return {};
}

Json sliceFile(Call& call) {
  writeSlice(call.texture(), call.path("file"), call.sliceOptions(), call.monitor);
  return {};
}

Json shaderFile(Call& call) {
  writeShader(call.texture(), call.path("file"), call.shaderOptions(), call.monitor);
  return {};
}

}  // namespace

Methods marbleMethods() {
  return {{"catalog", catalog},       {"open", openMarble},        {"facts", facts},
          {"files", sceneFiles},      {"sizeFor", sizeFor},        {"fill", fillVoxels},
          {"slice", slicePixels},     {"trace", tracePoints},      {"floatColors", floatColors},
          {"forward", carryForward},  {"writeVolume", volumeFile}, {"writeSlice", sliceFile},
          {"writeShader", shaderFile}};
}

}  // namespace marble3d::python
