// Truth to compare with, and ways to compare.
#pragma once

#include <marble3d/core.h>
#include <marble3d/files.h>
#include <marble3d/shader.h>
#include <marble3d/slice.h>
#include <marble3d/volume.h>

#include <map>
#include <string>
#include <vector>

#include "support/sandbox.h"

#ifdef _WIN32
namespace marble3d {
using Marble = Sampler;  // The rest of it needs VTK.
}
#else
#include "support/posix/process.h"
#include "support/vtk/images.h"
#endif

namespace marble3d::test {

using Points = std::vector<Vector>;

constexpr Quality kPrecise{.samples = 1, .precise = true};
constexpr Quality kFast{.samples = 1};

/// A scene with these steps, written as the inside of a YAML list, and any other keys before them.
Marble marbleOf(const std::string& steps, const Quality& quality = kFast,
                const std::string& keys = "");

/// How much black there is at each point, on white, in linear light.
std::vector<double> blacknessAt(const Marble& marble, const Points& points);

/// Uniform in the cube from -halfSide to halfSide, and the same every time.
Points randomPoints(std::size_t count, double halfSide = 1, std::uint64_t seed = 1);

Points originsOf(const std::vector<Sample>& samples);

/// The distance that this fraction of the pairs are within. It is infinite if any is not finite.
double distanceWithin(const Points& a, const Points& b, double fraction = 0.99);

/// The determinant of the forward map's Jacobian, by central differences.
std::vector<double> volumeChanges(const Marble& marble, const Points& points);

/// How far a marble is from repeating with its bounds.
struct Seams {
  /// How far the maps of a point and of its copy are from being a whole number of boxes apart.
  double drift = 0;
  /// How far the forward map carries two points apart that touch across a face.
  double tear = 0;
  /// The fraction of points whose copies have another colour.
  double repainted = 0;
};

/// Along the axes that tile, or along all three if none does.
Seams seamsOf(const Marble& marble);

/// A plain CSV with a header.
class Table {
 public:
  explicit Table(const std::string& text);

  [[nodiscard]] bool has(const std::string& name) const { return columns_.contains(name); }
  [[nodiscard]] const Words& column(const std::string& name) const { return columns_.at(name); }
  /// From the columns prefix + x, y and z.
  [[nodiscard]] Points points(const std::string& prefix = "") const;

 private:
  std::map<std::string, Words> columns_;
};

/// Calls `work` once for each instruction set that this processor has, with that one chosen. The
/// variable MARBLE3D_INSTRUCTION_SET may name just one, which it then must have.
void forEachInstructionSet(const std::function<void(const std::string& name)>& work);

/// The most that any channel differs.
int difference(Color a, Color b);

std::vector<Color> colorsIn(std::string_view bytes);
/// A .png, by libpng.
Picture pictureIn(const fs::path& file);
std::vector<Color> voxelsOf(const Sampler& marble, const Size& size);

/// A scene with no symmetry in uneven, off-centre bounds, with a translucent ink and a metal one.
extern const char* const kLopsided;

/// A ball of latitude and longitude about `center`, in quads with UVs, as OBJ.
std::string ballObj(int rings, const Vector& center = Vector::Zero(), double radius = 1);

/// The names of the files in a folder of the project that have this extension, without it.
Words stemsIn(const std::string& folder, const std::string& extension);

}  // namespace marble3d::test
