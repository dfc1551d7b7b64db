// marble3d._native: the public API, with plain values and arrays. The package checks their types.

#include <marble3d/core.h>
#include <marble3d/volume.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>
#include <tbb/task_arena.h>

#include <chrono>
#include <memory>

#include "apps/python/watched.h"

namespace marble3d::python {
namespace {

namespace nb = nanobind;
using Path = std::filesystem::path;

template <class T, ssize_t... kShape>
using Array = nb::ndarray<T, nb::shape<kShape...>, nb::c_contig, nb::device::cpu>;
using Points = Array<const double, -1, 3>;

/// The rows of an array, as the values that they hold.
template <class Row, class Rows>
std::span<Row> rowsOf(const Rows& array) {
  return {reinterpret_cast<Row*>(array.data()), array.nbytes() / sizeof(Row)};
}

template <class T>
T get(const nb::kwargs& options, const char* name) {
  return nb::cast<T>(options[name]);
}

template <class Value>
std::optional<Value> chosen(const nb::kwargs& options, const char* name) {
  const auto word = get<std::optional<std::string>>(options, name);
  if (!word) return std::nullopt;
  return valueFor<Value>(*word, std::string("`").append(name).append("` cannot be"));
}

template <class Sides>
std::variant<int, Sides> sizeOf(const nb::kwargs& options) {
  const auto size =
      get<std::variant<int, std::array<int, Sides::SizeAtCompileTime>>>(options, "size");
  if (const int* longest = std::get_if<int>(&size)) return *longest;
  return Sides(std::get<1>(size).data());
}

using Triple = std::array<double, 3>;

SceneOptions sceneOptionsOf(const nb::kwargs& options) {
  SceneOptions read{.seed = get<std::optional<std::uint64_t>>(options, "seed"),
                    .method = chosen<Method>(options, "method"),
                    .paletteFile = get<std::optional<Path>>(options, "palette_file"),
                    .until = get<std::optional<double>>(options, "until")};
  for (const std::string& text : get<std::vector<std::string>>(options, "palette")) {
    const std::optional<Color> color = parseColor(text);
    if (!color)
      throw InputError(std::string("`palette` needs hex colours or CSS names, not ").append(text));
    read.palette.push_back(*color);
  }
  if (options["files"].is_none()) return read;
  std::map<Path, std::string> files;
  for (const auto& [path, bytes] : get<std::vector<std::pair<Path, nb::bytes>>>(options, "files"))
    files[path].assign(bytes.c_str(), bytes.size());
  read.resolver = [files](const Path& path) {
    return files.contains(path) ? std::optional(files.at(path)) : std::nullopt;
  };
  return read;
}

SliceOptions sliceOptionsOf(const nb::kwargs& options) {
  SliceOptions read{
      .normal = Vector(get<Triple>(options, "normal").data()),
      .at = get<std::optional<double>>(options, "at"),
      .size = sizeOf<PictureSize>(options),
      .repeat = get<int>(options, "repeat"),
      .bookMatch = chosen<BookMatch>(options, "book_match").value_or(BookMatch::none)};
  if (const auto point = get<std::optional<Triple>>(options, "point"))
    read.point = Vector(point->data());
  if (const auto top = get<std::optional<Triple>>(options, "top")) read.top = Vector(top->data());
  if (const auto sides = get<std::optional<std::array<double, 4>>>(options, "window"))
    read.window = SliceWindow{(*sides)[0], (*sides)[1], (*sides)[2], (*sides)[3]};
  return read;
}

VolumeOptions volumeOptionsOf(const nb::kwargs& options) {
  return {.size = sizeOf<Size>(options),
          .fields = get<bool>(options, "fields"),
          .velocity = get<std::optional<int>>(options, "velocity"),
          .inkIndex = get<bool>(options, "ink_index"),
          .coverage = get<std::optional<std::string>>(options, "coverage"),
          .engine = chosen<GameEngine>(options, "engine"),
          .compression = chosen<Compression>(options, "compression"),
          .mipmaps = get<bool>(options, "mipmaps"),
          .stack = get<bool>(options, "stack"),
          .paraview = get<bool>(options, "paraview"),
          .resume = get<bool>(options, "resume"),
          .bits = get<std::optional<int>>(options, "bits"),
          .rgb = get<bool>(options, "rgb"),
          .maps = get<bool>(options, "maps"),
          .rows = get<std::optional<int>>(options, "rows"),
          .columns = get<std::optional<int>>(options, "columns")};
}

class NativeMarble {
 public:
  /// A scene's text comes as bytes, and anything else is its file or name.
  NativeMarble(nb::handle scene, const nb::kwargs& options)
      : arena_(std::min(get<std::optional<int>>(options, "threads").value_or(INT_MAX),
                        tbb::this_task_arena::max_concurrency())) {
    const SceneOptions changes = sceneOptionsOf(options);
    const Quality quality{get<int>(options, "samples"), get<bool>(options, "precise")};
    const bool isText = nb::isinstance<nb::bytes>(scene);
    const std::string text =
        isText ? std::string(nb::bytes(scene).c_str(), nb::bytes(scene).size()) : "";
    const Path file = isText ? Path() : nb::cast<Path>(scene);
    run(nb::none(), [&](const Monitor&) {
      sampler_ = std::make_unique<Sampler>(
          isText ? Scene::parse(text, changes) : Scene::load(file, changes), quality);
    });
  }

  [[nodiscard]] const Scene& scene() const { return sampler_->scene(); }

  template <class Channel>
  void fill(const Array<Channel, -1, -1, -1, 4>& voxels, nb::handle progress) {
    const Size size =
        Eigen::Vector3<std::size_t>(voxels.shape(2), voxels.shape(1), voxels.shape(0)).cast<int>();
    run(progress, [&](const Monitor& monitor) {
      if constexpr (std::is_same_v<Channel, float>) {
        sampler_->fillFloat(rowsOf<FloatColor>(voxels), size, {Size::Zero(), size}, monitor);
      } else {
        sampler_->fill(rowsOf<Color>(voxels), size, monitor);
      }
    });
  }

  /// `draw` is slice() or floatSlice().
  template <class Channel, auto draw>
  nb::ndarray<nb::numpy, Channel> picture(nb::handle progress, const nb::kwargs& options) {
    const SliceOptions plane = sliceOptionsOf(options);
    using Image = decltype(draw(*sampler_, plane, {}));
    std::unique_ptr<Image> made;
    run(progress, [&](const Monitor& monitor) {
      made = std::make_unique<Image>(draw(*sampler_, plane, monitor));
    });
    const Eigen::Vector2<std::size_t> size = made->size().template cast<std::size_t>();
    void* const pixels = made->pixels().data();
    const nb::capsule owner(made.release(),
                            [](void* picture) noexcept { delete static_cast<Image*>(picture); });
    return {pixels, {size.y(), size.x(), 4}, owner};
  }

  void floatColors(const Points& points, const Array<float, -1, 4>& colors, nb::handle progress) {
    inParts(points, progress, [&](std::size_t first, std::span<const Vector> some) {
      std::ranges::copy(sampler_->floatColors(some), &rowsOf<FloatColor>(colors)[first]);
    });
  }

  /// Origins and inks are wanted only if there is room for them.
  void trace(const Points& points, const Array<std::uint8_t, -1, 4>& colors,
             const Array<double, -1, 3>& origins, const Array<std::int32_t, -1>& inks,
             nb::handle progress) {
    inParts(points, progress, [&](std::size_t n, std::span<const Vector> some) {
      for (const Sample& sample : sampler_->sample(some)) {
        rowsOf<Color>(colors)[n] = sample.color;
        if (origins.size() > 0) rowsOf<Vector>(origins)[n] = sample.origin;
        if (inks.size() > 0) inks.data()[n] = sample.ink;
        ++n;
      }
    });
  }

  void forward(const Points& points, const Array<double, -1, 3>& carried, nb::handle progress) {
    inParts(points, progress, [&](std::size_t first, std::span<const Vector> some) {
      std::ranges::copy(sampler_->forward(some), &rowsOf<Vector>(carried)[first]);
    });
  }

  void volumeFile(const Path& file, nb::handle progress, const nb::kwargs& options) {
    const VolumeOptions volume = volumeOptionsOf(options);
    run(progress, [&](const Monitor& monitor) { writeVolume(*sampler_, file, volume, monitor); });
  }

  void sliceFile(const Path& file, nb::handle progress, const nb::kwargs& options) {
    SliceOptions plane = sliceOptionsOf(options);
    plane.maps = get<bool>(options, "maps");
    plane.engine = chosen<GameEngine>(options, "engine");
    plane.bits = get<std::optional<int>>(options, "bits");
    plane.dpi = get<std::optional<double>>(options, "dpi");
    plane.orm = get<bool>(options, "orm");
    plane.materialx = get<bool>(options, "materialx");
    run(progress, [&](const Monitor& monitor) { writeSlice(*sampler_, file, plane, monitor); });
  }

  void shaderFile(const Path& file, nb::handle progress, const nb::kwargs& options) {
    const ShaderOptions shader{
        get<std::string>(options, "name"), get<bool>(options, "flow_texture"),
        chosen<GameEngine>(options, "engine"), get<bool>(options, "instances")};
    run(progress, [&](const Monitor& monitor) { writeShader(*sampler_, file, shader, monitor); });
  }

 private:
  void run(nb::handle progress, const std::function<void(const Monitor&)>& work) {
    runWatched([&](const Monitor& monitor) { arena_.execute([&] { work(monitor); }); }, progress);
  }

  /// The sampler takes no monitor for points, so they go in parts, which grow while they are quick.
  void inParts(const Points& points, nb::handle progress,
               const std::function<void(std::size_t first, std::span<const Vector>)>& work) {
    const std::span all = rowsOf<const Vector>(points);
    run(progress, [&](const Monitor& monitor) {
      using Clock = std::chrono::steady_clock;
      constexpr std::chrono::milliseconds kQuick(20);
      std::size_t perPart = std::size_t{512} * arena_.max_concurrency();
      for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
        if (monitor.cancelled()) throw Cancelled();
        end = std::min(first + perPart, all.size());
        const Clock::time_point start = Clock::now();
        work(first, all.subspan(first, end - first));
        if (Clock::now() - start < kQuick) perPart *= 2;
        if (monitor.progress)
          monitor.progress(static_cast<double>(end) / static_cast<double>(all.size()));
      }
    });
  }

  tbb::task_arena arena_;
  std::unique_ptr<Sampler> sampler_;
};

nb::dict factsOf(const NativeMarble& marble) {
  const Scene& scene = marble.scene();
  const auto triple = [](const Vector& v) { return nb::make_tuple(v.x(), v.y(), v.z()); };
  nb::list inks;
  for (const Ink& ink : scene.inks()) {
    const auto [red, green, blue, alpha] = ink.color;
    inks.append(nb::make_tuple(decoded(ink.name), nb::make_tuple(red, green, blue, alpha),
                               ink.roughness, ink.metallic, ink.translucency, ink.relief));
  }
  nb::list notes;
  for (const std::string& note : scene.notes()) notes.append(decoded(note));
  nb::dict facts;
  facts["bounds"] = nb::make_tuple(triple(scene.bounds().min), triple(scene.bounds().max));
  facts["inks"] = inks;
  facts["notes"] = notes;
  facts["seed"] = scene.seed();
  facts["step_count"] = scene.stepCount();
  facts["tiled_axes"] = scene.tiledAxes();
  return facts;
}

std::vector<std::pair<std::string, std::string>> summariesOf(
    const std::vector<CatalogEntry>& entries) {
  std::vector<std::pair<std::string, std::string>> summaries;
  summaries.reserve(entries.size());
  for (const CatalogEntry& entry : entries) summaries.emplace_back(entry.name, entry.summary);
  return summaries;
}

nb::tuple diagnosticsOf(const Error& error) {
  nb::list all;
  const auto* scene = dynamic_cast<const SceneError*>(&error);
  if (scene == nullptr) return nb::tuple(all);
  for (const Diagnostic& each : scene->diagnostics()) {
    all.append(
        fromMessages("Diagnostic")(decoded(each.file), each.line, each.column,
                                   decoded(each.message), nb::tuple(nb::cast(each.path)),
                                   each.fix ? nb::object(decoded(each.fix->summary)) : nb::none()));
  }
  return nb::tuple(all);
}

void raiseInPython(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    const bool isInput = dynamic_cast<const InputError*>(&error) != nullptr;
    const nb::object type = fromMessages(isInput ? "InputError" : "Error");
    const nb::object raised = type(fromMessages("with_keywords")(decoded(error.what())));
    if (isInput) raised.attr("diagnostics") = diagnosticsOf(error);
    PyErr_SetObject(type.ptr(), raised.ptr());
  }
}

void define(nb::module_& module) {
  using namespace nb::literals;
  nb::register_exception_translator(raiseInPython);
  module.attr("VERSION") = MARBLE3D_VERSION;
  module.def("scenes", [] { return summariesOf(builtInScenes()); });
  module.def("palettes", [] { return summariesOf(builtInPalettes()); });
  const auto progress = "progress"_a.none();
  nb::class_<NativeMarble>(module, "Marble")
      .def(nb::init<nb::handle, const nb::kwargs&>())
      .def("facts", factsOf)
      .def("files",
           [](const NativeMarble& marble) {
             std::vector<std::pair<Path, nb::bytes>> files;
             for (const auto& [path, bytes] : marble.scene().files())
               files.emplace_back(path, nb::bytes(bytes.data(), bytes.size()));
             return files;
           })
      .def("size_for",
           [](const NativeMarble& marble, int longest) {
             const Size size = marble.scene().sizeFor(longest);
             return nb::make_tuple(size.x(), size.y(), size.z());
           })
      .def("fill", &NativeMarble::fill<std::uint8_t>, "voxels"_a.noconvert(), progress)
      .def("fill", &NativeMarble::fill<float>, "voxels"_a.noconvert(), progress)
      .def("slice", &NativeMarble::picture<std::uint8_t, slice>, progress, "options"_a)
      .def("float_slice", &NativeMarble::picture<float, floatSlice>, progress, "options"_a)
      .def("float_colors", &NativeMarble::floatColors, "points"_a, "colors"_a.noconvert(), progress)
      .def("trace", &NativeMarble::trace, "points"_a, "colors"_a.noconvert(),
           "origins"_a.noconvert(), "inks"_a.noconvert(), progress)
      .def("forward", &NativeMarble::forward, "points"_a, "carried"_a.noconvert(), progress)
      .def("write", &NativeMarble::volumeFile, "file"_a, progress, "options"_a)
      .def("write_slice", &NativeMarble::sliceFile, "file"_a, progress, "options"_a)
      .def("write_shader", &NativeMarble::shaderFile, "file"_a, progress, "options"_a);
  nb::set_leak_warnings(false);  // A notebook keeps its marbles to the very end.
}

}  // namespace
}  // namespace marble3d::python

NB_MODULE(_native, module) { marble3d::python::define(module); }  // NOLINT
