#include <marble3d/animation.h>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/options.h"
#include "core/base/text.h"
#include "io/files/file_plan.h"
#include "studio/animation/frames.h"
#include "studio/render/renderer.h"

namespace marble3d {
namespace {

std::vector<double> timesOf(const Scene& scene, const AnimationOptions& options, bool isSeries) {
  const double end = timeOf(scene);
  requireNotNegative("from", options.from);
  if (options.from >= end) {
    refuse("{}: nothing happens from time {:g}, since the scene stops at {:g}{}",
           SceneData::of(scene).source.name, options.from, end, end > 0 ? "; lower `from`" : "");
  }
  if (isSeries && !options.frames) {
    if (std::ceil(end) - std::floor(options.from) >= limits::kFrames)
      refuse("a volume for each step would pass the limit of {}; give `frames`", limits::kFrames);
    std::vector<double> times{options.from};
    while (times.back() < end) times.push_back(std::min(std::floor(times.back()) + 1, end));
    return times;
  }
  const int count = options.frames.value_or(AnimationOptions::kDefaultFrames);
  if (count < 2 || count > limits::kFrames)
    refuse("`frames` must be from 2 to the limit of {}, not {}", limits::kFrames, count);
  std::vector<double> times(count, end);
  for (int n = 0; n + 1 < count; ++n)
    times[n] = options.from + (end - options.from) * n / (count - 1);
  return times;
}

std::vector<int> millisecondsOf(std::size_t count, int fps) {
  constexpr int kRest = 1500;  // On the finished marble.
  requireCount("fps", fps, limits::kFramesPerSecond);
  std::vector<int> milliseconds(count);
  for (int n = 0; n < std::ssize(milliseconds); ++n)
    milliseconds[n] = 1000 * (n + 1) / fps - 1000 * n / fps;
  milliseconds.back() += kRest;
  return milliseconds;
}

void writeMovingPicture(const SolidTexture& texture, const std::filesystem::path& file,
                        const std::vector<double>& times, const AnimationOptions& options,
                        const Job& job) {
  const auto frame = options.frame.value_or(SliceOptions{.size = AnimationOptions::kDefaultSide});
  if (std::holds_alternative<VolumeOptions>(frame))
    requireExtension(file, "a series of volumes", {".pvd"});
  std::vector<int> milliseconds =
      millisecondsOf(times.size(), options.fps.value_or(AnimationOptions::kDefaultFps));
  std::optional<Renderer> renderer;
  if (const auto* render = std::get_if<RenderOptions>(&frame)) renderer.emplace(texture, *render);
  const std::string extension = extensionOf(file);
  if (extension == ".webp")
    requireWebpSize(pictureSizeOf(renderer ? std::get<RenderOptions>(frame).size
                                           : std::get<SliceOptions>(frame).size));

  const TextureData& data = TextureData::of(texture);
  const Frames frames{std::move(milliseconds), [&](std::size_t n) {
                        const SolidTexture stopped =
                            Sampler(varied(data.scene(), {.until = times[n]}), data.quality());
                        const Monitor monitor = job.part(n, times.size()).monitor;
                        return renderer ? renderer->draw(stopped, {monitor})
                                        : slice(stopped, std::get<SliceOptions>(frame), monitor);
                      }};
  FilePlan files(file, job, renderer ? renderer->files() : Paths());
  (extension == ".gif"    ? writeGif
   : extension == ".webp" ? writeWebp
                          : writeApng)(files.add(file), frames);
  files.commit();
}

}  // namespace

void writeAnimation(const SolidTexture& texture, const std::filesystem::path& file,
                    const AnimationOptions& options, const Monitor& monitor) {
  requireExtension(file, "an animation", {".pvd", ".gif", ".webp", ".png"});
  const bool isSeries = extensionOf(file) == ".pvd";
  const std::vector<double> times = timesOf(texture.scene(), options, isSeries);
  const TextureData& data = TextureData::of(texture);
  const Job job = data.jobFor(monitor);
  data.noteRemaking(job);
  if (!isSeries) return writeMovingPicture(texture, file, times, options, job);

  const auto frame = options.frame.value_or(VolumeOptions());
  if (options.fps || !std::holds_alternative<VolumeOptions>(frame))
    requireExtension(file, options.fps ? "`fps`" : "a slice or a render",
                     {".gif", ".webp", ".png"});
  writePvd(data, file, times, std::get<VolumeOptions>(frame), job);
}

}  // namespace marble3d
