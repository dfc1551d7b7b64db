// Compiling a scene, and sampling it in memory.
#include "apps/javascript/call.h"

namespace marble3d::javascript {
namespace {

using Triple = std::array<double, 3>;

std::map<int, Sampler>& samplers() {
  static std::map<int, Sampler> all;
  return all;
}

Vector vectorOf(const Call& call, const char* key) {
  return Vector(call.request.at(key).get<Triple>().data());
}

Triple tripleOf(const Vector& vector) { return {vector.x(), vector.y(), vector.z()}; }

std::vector<Vector> pointsOf(const Call& call) {
  const std::string& bytes = call.bytesIn(call.request.at("points"));
  std::vector<Vector> points(bytes.size() / sizeof(Vector));
  std::copy_n(bytes.data(), points.size() * sizeof(Vector), reinterpret_cast<char*>(points.data()));
  return points;
}

Json inksJson(const Scene& scene) {
  Json inks = Json::array();
  for (const Ink& ink : scene.inks()) {
    const auto [red, green, blue, alpha] = ink.color;
    inks.push_back({{"name", ink.name},
                    {"color", {red, green, blue, alpha}},
                    {"roughness", ink.roughness},
                    {"metallic", ink.metallic},
                    {"translucency", ink.translucency},
                    {"relief", ink.relief}});
  }
  return inks;
}

Json factsOf(const Scene& scene) {
  return {
      {"bounds", {{"min", tripleOf(scene.bounds().min)}, {"max", tripleOf(scene.bounds().max)}}},
      {"inks", inksJson(scene)},
      {"seed", std::to_string(scene.seed())},
      {"stepCount", scene.stepCount()},
      {"tiledAxes", scene.tiledAxes()},
      {"diagnostics", toJson(scene.diagnostics())}};
}

Scene sceneOf(const Call& call) {
  if (const auto name = call.optional<std::string>("name"))
    return Scene::load(pathFromUtf8(*name), call.sceneOptions());
  return Scene::parse(call.request.at("text").get<std::string>(), call.sceneOptions());
}

Json check(Call& call) { return factsOf(sceneOf(call)); }

Json create(Call& call) {
  static int last = 0;
  const Scene scene = sceneOf(call);
  samplers().try_emplace(++last, scene, call.quality());
  Json facts = factsOf(scene);
  facts["marble"] = last;
  return facts;
}

Json release(Call& call) { return samplers().erase(call.request.at("marble").get<int>()) > 0; }

Json volume(Call& call) {
  const Size size = volumeSizeOf(call);
  std::vector<Color> voxels(size.cwiseMax(0).cast<std::size_t>().prod());
  samplerOf(call).fill(voxels, size, call.monitor);
  return {{"data", call.attach(voxels)}, {"size", {size.x(), size.y(), size.z()}}};
}

Json pictureJson(Call& call, const Picture& picture) {
  return {{"data", call.attach(picture.pixels())},
          {"size", {picture.size().x(), picture.size().y()}}};
}

Json sliceOf(Call& call) {
  return pictureJson(call, slice(samplerOf(call), call.sliceOptions(), call.monitor));
}

/// The filtered colours of points that come in fours. With `isFinish`, green is the roughness of
/// each point's ink and blue is its metalness.
std::vector<Color> texelsAt(const Call& call, std::span<const Vector> points, double spacing) {
  const Sampler& sampler = samplerOf(call);
  if (!call.flag("isFinish")) return sampler.filteredColors(points, spacing);
  const auto levelOf = [](double share) {
    return static_cast<std::uint8_t>(std::lround(255 * share));
  };
  const auto& inks = sampler.scene().inks();
  std::vector<Color> finishes;
  for (const Sample& sample : sampler.sample(points)) {
    const Ink& ink = inks[static_cast<std::size_t>(sample.ink)];
    finishes.push_back({0, levelOf(ink.roughness), levelOf(ink.metallic)});
  }
  return finishes;
}

/// One sample for each pixel: hard edges are jagged, but it is several times as fast.
Picture draftOf(const Call& call, const PlaneRegion& plane, const PictureSize& size) {
  constexpr int kBlockSide = 16;  // Points that are close together are sampled faster.
  const Vector right = plane.right / size.x();
  const Vector down = -plane.up / size.y();
  const Vector first = plane.corner + plane.up + (right + down) / 2;
  std::vector<PictureSize> pixels;
  std::vector<Vector> points;
  for (int top = 0; top < size.y(); top += kBlockSide) {
    const int bottom = std::min(top + kBlockSide, size.y());
    for (int x = 0; x < size.x(); x += 2) {
      for (int y = top; y < bottom; y += 2) {
        for (int corner = 0; corner < 4; ++corner) {
          const PictureSize& pixel = pixels.emplace_back(x + corner % 2, y + corner / 2);
          points.emplace_back(first + pixel.x() * right + pixel.y() * down);
        }
      }
    }
  }
  const std::vector<Color> colors = texelsAt(call, points, std::sqrt(right.norm() * down.norm()));
  Picture picture(size);
  for (std::size_t n = 0; n < pixels.size(); ++n) {
    if ((pixels[n].array() < size.array()).all())
      picture.row(pixels[n].y())[pixels[n].x()] = colors[n];
  }
  return picture;
}

Json region(Call& call) {
  const PlaneRegion plane{vectorOf(call, "corner"), vectorOf(call, "right"), vectorOf(call, "up")};
  const PictureSize size(call.request.at("size").get<std::array<int, 2>>().data());
  if (call.flag("isDraft")) return pictureJson(call, draftOf(call, plane, size));
  return pictureJson(call, sliceRegion(samplerOf(call), plane, size, call.monitor));
}

Json trace(Call& call) {
  std::vector<Color> colors;
  std::vector<Vector> origins;
  std::vector<std::int32_t> inks;
  const bool onlyColors = call.flag("onlyColors");
  for (const Sample& sample : samplerOf(call).sample(pointsOf(call))) {
    colors.push_back(sample.color);
    if (onlyColors) continue;
    origins.push_back(sample.origin);
    inks.push_back(sample.ink);
  }
  return {{"colors", call.attach(colors)},
          {"origins", call.attach(origins)},
          {"inks", call.attach(inks)}};
}

Json texels(Call& call) {
  return call.attach(texelsAt(call, pointsOf(call), call.request.at("spacing")));
}

Json forward(Call& call) { return call.attach(samplerOf(call).forward(pointsOf(call))); }

Json paintedBy(Call& call) {
  Json steps = Json::array();
  for (const std::optional<int>& step : samplerOf(call).paintedBy(pointsOf(call)))
    steps.push_back(step ? Json(*step) : Json());
  return steps;
}

Json carry(Call& call) {
  std::vector<Vector> points;
  std::vector<std::int32_t> creators;
  for (const auto& [point, createdBy] :
       samplerOf(call).carry(pointsOf(call), call.request.at("from"), call.request.at("to"))) {
    points.push_back(point);
    creators.push_back(createdBy.value_or(-1));
  }
  return {{"points", call.attach(points)}, {"creators", call.attach(creators)}};
}

}  // namespace

const Sampler& samplerOf(const Call& call) {
  const auto found = samplers().find(call.request.at("marble").get<int>());
  if (found == samplers().end()) throw InputError("this marble has been disposed of");
  return found->second;
}

Size volumeSizeOf(const Call& call) {
  // A module has 2 GiB of memory, and counts bytes in 32 bits.
  constexpr double kMostVoxels = 512.0 * 512 * 512;
  const Json& given = call.request.at("size");
  Size size = given.is_array() ? Size(given.get<std::array<int, 3>>().data())
                               : samplerOf(call).scene().sizeFor(given);
  if (size.cast<double>().prod() > kMostVoxels)
    throw InputError(
        "WebAssembly has memory for as many voxels as 512x512x512; lower `size`, or use the "
        "marble3d command");
  return size;
}

Methods marbleMethods() {
  return {{"check", check},     {"create", create},       {"release", release}, {"volume", volume},
          {"slice", sliceOf},   {"region", region},       {"trace", trace},     {"texels", texels},
          {"forward", forward}, {"paintedBy", paintedBy}, {"carry", carry}};
}

}  // namespace marble3d::javascript
