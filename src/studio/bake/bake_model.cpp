#include <bit>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "studio/bake/baking.h"
#include "studio/bake/filaments.h"
#include "studio/bake/resample_maps.h"
#include "studio/bake/surface_colors.h"
#include "studio/bake/unwrap/unwrap.h"
#include "studio/bake/uv_check.h"
#include "studio/bake/vertex_colors.h"
#include "studio/model/closing.h"
#include "studio/model/formats/write_model.h"

namespace marble3d {
namespace {

std::size_t countWithUvs(std::span<Part* const> parts) {
  return std::ranges::count_if(parts, [](const Part* part) { return !part->mesh.uvs.empty(); });
}

bool wantsTexture(Baking& work, const std::string& extension) {
  const BakeOptions& options = work.options;
  if (options.size || options.unwrap || options.uvSet) return true;
  if (options.vertexColors || options.filaments || extension == ".ply") return false;
  const std::vector<Part*> parts = work.model.marbleParts();
  if (!options.edge) return countWithUvs(parts) > 0 || options.engine || extension == ".obj";
  if (countWithUvs(parts) == parts.size())
    refuse("`edge` is for vertex colours; add `vertexColors`, or use `size`");
  return false;
}

/// Says what size to use if the charts cover little of the texture. A face cannot be longer than
/// the texture, so a rail leaves most of a square one empty. Many small charts lose it to gutters.
void suggestSize(const UnwrapReport& report, const PictureSize& size, const Job& job) {
  constexpr double kWasteful = 0.3;
  constexpr int kLeastHeight = 16;
  if (report.usedShare > kWasteful) return;
  const auto powerOfTwoUpTo = [](double number) {
    return static_cast<int>(
        std::bit_floor(static_cast<unsigned>(std::clamp<double>(number, 1, limits::kSide))));
  };
  const int mostGrowth = limits::kSide / size.maxCoeff();
  const int stretch =
      std::min({powerOfTwoUpTo(std::sqrt(report.aspect)), mostGrowth, size.y() / kLeastHeight});
  if (size.x() == size.y() && stretch > 1) {
    return job.say(fmt::format(
        "the mesh's faces are long, so a `size` of {}x{} would be sharper for the same memory",
        size.x() * stretch, size.y() / stretch));
  }
  // Enough for as many texels on the surface as a texture that is not wasteful has.
  const int growth =
      std::min(2 * powerOfTwoUpTo(std::sqrt(kWasteful / report.usedShare)), mostGrowth);
  if (growth > 1) {
    job.say(
        fmt::format("the UV charts cover little of the texture, so use a `size` of {}x{} for the "
                    "usual sharpness",
                    size.x() * growth, size.y() * growth));
  }
}

Material bakeUnwrapped(Baking& work, const std::string& reason) {
  const PictureSize size = work.textureSize();
  const std::vector<Part*> parts = work.model.marbleParts();
  const UnwrapReport report = unwrap(parts, size, work.model.name, work.job);
  work.model.isUnwrapped = true;
  work.job.say(
      fmt::format("{}: {}made new UVs: {}, {} texels or more apart, on {:.0f}% of the texture",
                  work.model.name, reason.empty() ? "" : reason + "; ",
                  counted(report.charts, "chart"), report.gutter, 100 * report.usedShare));
  suggestSize(report, size, work.job);
  const UvLayout layout(work.inScene(parts), size);
  Material marble = bakeTextures(work.compiled, layout, work.job);
  if (work.model.gltf) resampleOwnMaps(work.model, layout, marble, work.job);
  return marble;
}

Material bakeTexture(Baking& work, bool mayKeepUvs) {
  if (!mayKeepUvs) return bakeUnwrapped(work, "");
  UvCheck own(work.inScene(work.model.marbleParts()), work.textureSize());
  if (const std::string missing = work.missingUvs(); !missing.empty()) own.fault = missing;
  const std::string& name = work.model.name;
  if (work.options.uvSet && !own.fault.empty())
    refuse("{}: in UV set {}, {}; leave out `uvSet` to get new ones", name, *work.options.uvSet,
           own.fault);
  if (!own.fault.empty() || (!own.weakness.empty() && !work.options.uvSet)) {
    own.layout.reset();
    return bakeUnwrapped(work, own.fault.empty() ? own.weakness : own.fault);
  }
  own.sayDrawbacks(name, work.job);
  Material marble = bakeTextures(work.compiled, own.layout.value(), work.job);
  marble.repeats = own.wraps;
  return marble;
}

Material bakeVertices(Baking& work, bool isByDefault) {
  Model& model = work.model;
  const double unit = model.metersPerUnit.value_or(1);
  const std::optional<double> given = work.options.edge;
  const double edge =
      given ? *given * unit : model.box().sizes().maxCoeff() / BakeOptions::kDefaultEdgesAcross;
  const Splitting splitting = given ? Splitting::everywhere : Splitting::whereNeeded;
  Material marble = plainMaterial(work.compiled.scene());
  if (work.options.filaments) {
    marble.filaments = bakeFilaments(work, edge, splitting);
  } else {
    bakeVertexColors(work.compiled, model, work.toScene, edge, splitting, {}, work.job);
  }
  std::size_t triangles = 0;
  for (const Part* part : model.marbleParts()) triangles += part->mesh.triangles.size();
  work.job.say(fmt::format("{}writing {} on {} triangles, with {} {:.4g} (see `edge`){}",
                           isByDefault ? "the mesh has no UVs: " : "",
                           work.options.filaments ? "filaments" : "vertex colours", triangles,
                           given ? "no edge longer than" : "edges split where needed to",
                           edge / unit,
                           isByDefault ? ". With `size`, the mesh keeps its own triangles and gets "
                                         "a texture, which is smaller and sharper"
                                       : ""));
  if (mapsOf(work.compiled.scene()).finishes && !work.options.filaments)
    work.job.say(
        "vertex colours hold no roughness or metalness, so all the inks have the background ink's "
        "roughness and metalness");
  return marble;
}

}  // namespace

void bakeModel(Baking& work, FilePlan& files) {
  const std::filesystem::path& file = files.output();
  const std::string extension = extensionOf(file);
  Model& model = work.model;
  if (!keepsGltf(model, file)) dropRest(model, work.job);
  const bool isTextured = !model.marbleParts().empty() && wantsTexture(work, extension);
  reserveModel(isTextured ? mapsOf(work.compiled.scene(), work.options.engine) : MapList(), files);
  if (work.options.engine == GameEngine::unity) reserveMaps(bakedFinishMaps(work), file, files);
  if (extension == ".ply") closeSeams(model);
  if (extension == ".3mf") closeShells(model, work.job);
  if (model.marbleParts().empty())
    refuse("{}: no visible part of the model has those `materials`", model.name);
  if (extension == ".3mf" && !model.metersPerUnit)
    work.job.say(fmt::format(
        "{}: states no unit, so its numbers are taken as millimetres (see `units` and `up`)",
        model.name));

  const BakeOptions& options = work.options;
  Material marble = isTextured ? bakeTexture(work, !options.unwrap && extension != ".3mf")
                               : bakeVertices(work, extension != ".ply" && !options.vertexColors &&
                                                        !options.edge && !options.filaments);
  marble.engine = options.engine;
  if (marble.relief && extension == ".obj") work.sayRelief(*marble.relief);
  if (hasRelief(work.compiled.scene()) && (!isTextured || extension == ".3mf"))
    work.job.say("the inks' relief is left out, since it needs a normal map");
  if (extension == ".3mf" && !options.filaments)
    work.job.say(
        "PrusaSlicer and OrcaSlicer ignore these colours; for those slicers, give `filaments`");
  if (options.engine == GameEngine::unity) writeFinishMap(work, marble.finishes, file, files);
  writeModel(std::move(model), marble, files, work.job);
}

}  // namespace marble3d
