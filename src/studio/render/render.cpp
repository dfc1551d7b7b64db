#include "studio/render/renderer.h"

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/texture/contact_sheet.h"
#include "core/texture/texture_data.h"
#include "io/encoding/png.h"
#include "io/files/file_plan.h"
#include "studio/model/formats/read_model.h"
#include "studio/model/placement.h"
#include "studio/render/preview/shapes.h"
#include "studio/render/preview/surface_picture.h"

namespace marble3d {
namespace {

Mesh builtInShape(const RenderOptions& options, const Bounds& bounds, const Camera& camera) {
  if (options.placement.up || options.placement.units)
    refuse("`up` and `units` are for a `shape` that is a mesh file");
  const Shape shape = std::get<Shape>(options.shape);
  if (shape == Shape::sphere) return sphereShape(bounds);
  if (shape == Shape::slab) return slabShape(bounds);
  if (shape == Shape::cutaway) return cutawayShape(bounds, camera.orientation().col(2));
  return cubeShape(bounds);
}

}  // namespace

Renderer::Renderer(const SolidTexture& texture, const RenderOptions& options)
    : options_(options),
      camera_(Camera::of(options)),
      quality_(TextureData::of(texture).quality()) {
  requirePictureMemory(camera_.size);
  if (options.seeds) requireCount("seeds", *options.seeds, limits::kSeeds);
  if (options.roughness && !(*options.roughness >= 0 && *options.roughness <= 1))
    refuse("`roughness` must be from 0 to 1, not {:g}", *options.roughness);
  if (options.mode != RenderMode::photo && (options.light || options.exposure != 0))
    refuse("`light` and `exposure` are for `mode` photo; leave them out");
  if (options.mode != RenderMode::volume) {
    carveFrom(texture.bounds());
  } else if (options.shape != RenderOptions().shape || options.placement != Placement() ||
             options.roughness) {
    refuse(
        "`shape`, `move`, `turn`, `scale`, `keepCoordinates`, `up`, `units` and `roughness` are "
        "for `mode` surface or photo; leave them out");
  }
  if (options.mode == RenderMode::volume) volumeRenderer_ = makeVolumeRenderer();
  if (options.mode == RenderMode::photo) studio_.emplace(options, camera_, mesh_->mesh());
  if (options.light && std::holds_alternative<std::filesystem::path>(*options.light))
    files_.push_back(std::get<std::filesystem::path>(*options.light));
}

void Renderer::carveFrom(const Bounds& bounds) {
  bounds_ = toBox(bounds);
  Mesh mesh;
  if (const auto* file = std::get_if<std::filesystem::path>(&options_.shape)) {
    Model model = readModel(*file, options_.placement);
    files_.insert(files_.end(), model.files.begin(), model.files.end());
    if (!mesh_) doubts_ = model.doubts;
    mesh = flattened(std::move(model));
  } else {
    mesh = builtInShape(options_, bounds, camera_);
  }
  const Eigen::Affine3d toScene = meshToScene(options_.placement, mesh.box(), bounds);
  const Box room = grown(bounds_, 1e-6 * bounds_.diagonal().norm());
  leavesBounds_ = std::ranges::any_of(
      mesh.positions, [&](const Vector& point) { return !room.contains(toScene * point); });
  mesh_.emplace(std::move(mesh), toScene);
}

Picture Renderer::drawOne(const ColorSource& source, const Camera& camera, const Job& job) {
  // Ranges in the bounds give each seed of a contact sheet its own.
  if (mesh_ && !toBox(source.bounds()).isApprox(bounds_, 0)) carveFrom(source.bounds());
  if (mesh_ && studio_) return studio_->take(source, *mesh_, camera, quality_, job);
  if (mesh_) return renderSurface(source, *mesh_, camera, quality_.samples, job);
  Picture picture = volumeRenderer_(source, camera);
  job.progress(1);
  return picture;
}

Picture Renderer::draw(const SolidTexture& texture, const Job& job) {
  for (const std::string& doubt : std::exchange(doubts_, {})) job.say(doubt);
  const TextureData& data = TextureData::of(texture);
  Variation variation{.hide = options_.hide,
                      .beyondBounds = leavesBounds_,
                      .roughness = options_.roughness,
                      .prefersInks = studio_.has_value()};
  if (!options_.seeds) return drawOne(data.colors(job, variation), camera_, job);

  const ContactSheet sheet{texture.scene().seed(), *options_.seeds, camera_.size,
                           camera_.background};
  return sheet.draw(job, [&](std::uint64_t seed, const PictureSize& size, const Job& part) {
    Camera cell = camera_;
    cell.size = size;
    cell.zoom *= 0.94;  // Room for the label.
    variation.seed = seed;
    return drawOne(data.colors(part, variation), cell, part);
  });
}

Picture render(const SolidTexture& texture, const RenderOptions& options, const Monitor& monitor) {
  return Renderer(texture, options).draw(texture, {monitor});
}

void writeRender(const SolidTexture& texture, const std::filesystem::path& file,
                 const RenderOptions& options, const Monitor& monitor) {
  requireExtension(file, "a picture", {".png"});
  const Job job = TextureData::of(texture).jobFor(monitor);
  Renderer renderer(texture, options);
  FilePlan files(file, job, renderer.files());
  OutputFile& png = files.add(file);
  png.write(encodePng(renderer.draw(texture, job)).bytes());
  files.commit();
}

}  // namespace marble3d
