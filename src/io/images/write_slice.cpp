#include <marble3d/slice.h>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "core/texture/slice.h"
#include "io/images/material_files.h"

namespace marble3d {
namespace {

void checkMaterialOptions(const std::filesystem::path& file, const SliceOptions& options) {
  if (options.engine && !options.maps)
    refuse("`engine` is for `maps`; add that option, or leave out the engine");
  if ((options.orm || options.materialx) && !options.maps)
    refuse("`{}` is for `maps`; add that option", options.orm ? "orm" : "materialx");
  if (options.engine == GameEngine::godot) requireExtension(file, "a material for Godot", {".png"});
  if (options.engine == GameEngine::unreal && options.materialx)
    refuse("MaterialX needs normals with green up, and Unreal's have it down; leave out `engine`");
  const auto isControl = [](unsigned char byte) { return byte < ' '; };
  if (options.materialx && std::ranges::any_of(utf8Of(file.filename()), isControl))
    refuse("{}: MaterialX cannot name a file with a control character; rename it", utf8Of(file));
}

MapKinds mapsFor(const SliceOptions& options) {
  using enum GameEngine;
  if (!options.maps) return {};
  MapKinds kinds{MapKind::roughness, MapKind::metallic, MapKind::height, MapKind::normal};
  if (options.engine == unity) kinds.push_back(MapKind::metallicSmoothness);
  if (options.orm || options.engine == unreal || options.engine == godot || options.engine == three)
    kinds.push_back(MapKind::orm);
  return kinds;
}

/// The part of a job that goes on some rows.
Job jobFor(const Rows& rows, const Slicer& slicer, const Job& job) {
  const double height = slicer.book().whole.y();
  return job.between(rows.first / height, rows.end() / height);
}

template <class Image>
void streamColors(const Slicer& slicer, const ImageFormat& format, OutputFile& output,
                  const Job& job) {
  ImageFile file(output, format,
                 ImageContent::ofColors(slicer.book().whole, format, slicer.isOpaque()));
  for (const Rows& rows : slicer.bands(format.isDeep() ? sizeof(FloatColor) : sizeof(Color)))
    file.add(slicer.colors<Image>(rows, jobFor(rows, slicer, job)).pixels());
  file.finish();
}

SlabMaterial streamMaps(const Slicer& slicer, const ImageFormat& format,
                        const SliceOptions& options, FilePlan& files, const Job& job) {
  const Book& book = slicer.book();
  MapFiles maps(mapsFor(options), files.output(), format, book.whole, options.engine, files);
  SlabMaterial slab{files.output(), slicer.isOpaque()};
  for (const Rows& rows : slicer.bands(2 * sizeof(SurfaceTexel))) {
    const SurfaceMaps band = slicer.surface(rows, jobFor(rows, slicer, job));
    maps.add(band);
    if (rows.end() < book.whole.y()) continue;
    slab.reliefRange = (band.highest - band.lowest) / book.shape.x();
    job.say(describeRelief(band, options.engine, book.shape.x(), "of its width"));
  }
  maps.finish();
  return slab;
}

/// Gives the picture's size.
PictureSize writeSeeds(const SolidTexture& texture, SliceOptions options, const ImageFormat& format,
                       OutputFile& output, const Monitor& monitor) {
  options.bits = std::nullopt;
  options.dpi = std::nullopt;
  const Picture sheet = slice(texture, options, monitor);
  writeImage(output, format, sheet);
  return sheet.size();
}

/// Gives the picture's size.
PictureSize writeSlab(const SolidTexture& texture, const SliceOptions& options,
                      const ImageFormat& format, OutputFile& albedo, FilePlan& files,
                      const Job& job) {
  const std::filesystem::path tres = withSuffix(files.output(), ".tres");
  const std::filesystem::path mtlx = withSuffix(files.output(), ".mtlx");
  reserveMaps(mapsFor(options), files.output(), files);
  if (options.engine == GameEngine::godot) files.reserve(tres);
  if (options.materialx) files.reserve(mtlx);

  const Slicer slicer = Slicer::of(texture, options, format.isDeep(), format.longestSide(), job);
  (format.isDeep()
       ? streamColors<FloatPicture>
       : streamColors<Picture>)(slicer, format, albedo, job.between(0, options.maps ? 0.25 : 1));
  if (!options.maps) return slicer.book().whole;

  const SlabMaterial slab = streamMaps(slicer, format, options, files, job.between(0.25, 1));
  if (options.materialx) files.open(mtlx).write(materialxDocument(slab));
  if (options.engine == GameEngine::godot) {
    files.open(tres).write(godotMaterial(slab));
    job.say(fmt::format(
        "copy {} and the maps into one folder of the Godot project, and drag it onto a mesh",
        utf8Of(tres.filename())));
  }
  return slicer.book().whole;
}

}  // namespace

void writeSlice(const SolidTexture& texture, const std::filesystem::path& file,
                const SliceOptions& options, const Monitor& monitor) {
  const Job job{monitor, texture.files()};
  checkMaterialOptions(file, options);
  const auto format =
      ImageFormat::of(file, options.maps ? "a material" : "a picture", options.bits, options.dpi);
  FilePlan files(file, job);
  OutputFile& output = files.add(file);
  const PictureSize size = options.seeds && !options.maps && !format.isDeep()
                               ? writeSeeds(texture, options, format, output, monitor)
                               : writeSlab(texture, options, format, output, files, job);
  if (format.dpi) job.say(format.describePrint(size));
  files.commit();
}

}  // namespace marble3d
