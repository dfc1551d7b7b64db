#include "texture/slice.h"

#include "base/fail.h"
#include "base/geometry.h"
#include "cli/input.h"
#include "encoding/png.h"
#include "system/memory.h"
#include "system/output_files.h"

namespace marble3d::cli {
namespace {

constexpr int kMostRepeats = 16;

SlicePlane readPlane(const Arguments& arguments, const Bounds& bounds, bool isEndless) {
  arguments.allowOneOf({"--axis", "--normal"});
  arguments.allowOneOf({"--at", "--point"});
  const Vector normal =
      arguments.triple("--normal", Vector::Unit(2 - arguments.choice("--axis", {"z", "y", "x"})));
  if (normal.isZero(0)) refuse("--normal is zero; give it a direction, such as 1,1,0");
  const Vector unit = normal.stableNormalized();

  const Box box = toBox(bounds);
  const double halfDepth = box.sizes().dot(unit.cwiseAbs()) / 2;
  const auto meetsBounds = [&](const Vector& point) {
    return std::abs((point - box.center()).dot(unit)) <= halfDepth * (1 + 1e-9);
  };
  Vector point = arguments.triple("--point", arguments.number("--at", 0) * unit);
  // A face of the bounds is a picture, but a slanting plane that only touches them is not.
  const bool isSlanting = (normal.array() != 0).count() > 1;
  const bool cutsBounds = std::abs((point - box.center()).dot(unit)) < halfDepth * (1 - 1e-6);
  if (!arguments.has("--at") && !arguments.has("--point") &&
      !(isSlanting ? cutsBounds : meetsBounds(point)))
    point = box.center();
  if (!isEndless && !meetsBounds(point))
    refuse("the plane misses the volume; check --at or --point");

  SlicePlane plane = SlicePlane::through(bounds, point, normal);
  const int repeats = arguments.whole("--repeat", 1, 1, kMostRepeats);
  plane.right *= repeats;
  plane.up *= repeats;
  plane.slanting = plane.slanting && repeats == 1;
  return plane;
}

void runSlice(const Arguments& arguments) {
  const std::filesystem::path path = arguments.output({".png"});
  const std::vector<int> sides = arguments.sides(1024, 2);
  const Input input(arguments);
  OutputFiles files(input.job().inputs);
  OutputFile& file = files.create(path);

  const auto write = [&](const auto& source, const SlicePlane& plane) {
    const PictureSize size =
        sides.size() == 2 ? PictureSize(sides.data()) : plane.sizeFor(sides[0]);
    requireMemory("the picture", 3 * sizeof(Color) * size.cast<std::size_t>().prod());
    file.write(encodePng(slice(source, plane, size, input.job())).bytes());
  };
  if (input.isStored() && !arguments.has("--repeat")) {
    const Voxels voxels = input.voxels();
    write(voxels, readPlane(arguments, voxels.bounds(), false));
  } else {
    write(input.marble(), readPlane(arguments, input.scene().bounds(), true));
  }
  files.commit();
}

}  // namespace

Command sliceCommand() {
  return {
      "slice",
      "Writes one plane as a picture",
      {"slice nonpareil -o paper.png", "slice carrara.vti -o side.png --axis x --at 0.5",
       "slice agate -o cut.png --point 0,0,0.2 --normal 1,1,1 --size 2048"},
      withSceneOptions({
          {"--output", "FILE", "A .png", true},
          {"--axis", "A", "The plane lies across x, y or z [z]"},
          {"--at", "D", "Where it crosses the axis or normal [0, or the middle if 0 is outside]"},
          {"--normal", kTriple, "In place of --axis, any direction across the plane"},
          {"--point", kTriple, "In place of --at, any point on the plane"},
          {"--size", "N|WxH", "Pixels on the longer side, or on each [1024]"},
          {"--repeat", "N", "Shows N boxes each way, to see how a scene tiles [1]"},
      }),
      runSlice};
}

}  // namespace marble3d::cli
