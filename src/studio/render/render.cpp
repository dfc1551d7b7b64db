#include "studio/render/renderer.h"

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/texture/contact_sheet.h"
#include "core/texture/texture_data.h"
#include "io/files/file_plan.h"
#include "io/images/image_file.h"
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
  if (options.bits || options.dpi)
    refuse("`bits` and `dpi` are for a render's own file; leave them out");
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

void Renderer::drawMesh(const ColorSource& source, const Camera& camera, EncodedCells pixels,
                        const Job& job) {
  // Ranges in the bounds give each seed of a contact sheet its own.
  if (!toBox(source.bounds()).isApprox(bounds_, 0)) carveFrom(source.bounds());
  if (studio_) return studio_->take(source, mesh_.value(), camera, quality_, pixels, job);
  renderSurface(source, mesh_.value(), camera, quality_.samples, pixels, job);
}

Picture Renderer::drawOne(const ColorSource& source, const Camera& camera, const Job& job) {
  Picture picture = mesh_ ? Picture(camera.size) : volumeRenderer_(source, camera);
  mesh_ ? drawMesh(source, camera, picture.pixels(), job) : job.progress(1);
  return picture;
}

Variation Renderer::prepare(const Job& job) {
  for (const std::string& doubt : std::exchange(doubts_, {})) job.say(doubt);
  return {.hide = options_.hide,
          .beyondBounds = leavesBounds_,
          .roughness = options_.roughness,
          .prefersInks = studio_.has_value()};
}

FloatPicture Renderer::drawFloat(const SolidTexture& texture, float ceiling, const Job& job) {
  if (options_.seeds || !mesh_) {
    refuse("{} has only 8-bit colours; write a .png or .tif without `bits`",
           mesh_ ? "a contact sheet of `seeds`" : "`mode` volume");
  }
  requireMemory("the picture", sizeof(FloatColor) * camera_.size.cast<std::size_t>().prod());
  Variation variation = prepare(job);
  variation.isFloat = true;
  FloatPicture picture(camera_.size);
  drawMesh(TextureData::of(texture).colors(job, variation), camera_, {picture.pixels(), ceiling},
           job);
  return picture;
}

Picture Renderer::draw(const SolidTexture& texture, const Job& job) {
  const TextureData& data = TextureData::of(texture);
  Variation variation = prepare(job);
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
  const auto format = ImageFormat::of(file, "a picture", options.bits, options.dpi);
  const Job job = TextureData::of(texture).jobFor(monitor);
  RenderOptions view = options;
  view.bits = std::nullopt;
  view.dpi = std::nullopt;
  Renderer renderer(texture, view);
  FilePlan files(file, job, renderer.files());
  OutputFile& output = files.add(file);
  const auto write = [&](const auto& picture) {
    writeImage(output, format, picture);
    if (format.dpi) job.say(format.describePrint(picture.size()));
  };
  const float ceiling =
      format.kind == ImageFormat::Kind::exr ? std::numeric_limits<float>::max() : 1;
  format.isDeep() ? write(renderer.drawFloat(texture, ceiling, job))
                  : write(renderer.draw(texture, job));
  files.commit();
}

}  // namespace marble3d
