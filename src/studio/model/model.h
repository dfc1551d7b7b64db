#pragma once

#include <marble3d/placement.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "studio/model/tangents.h"

namespace marble3d {

namespace gltf {
class File;
}

/// The name for the material of faces that have none.
constexpr std::string_view kDefaultMaterial = "default";

/// Throws InputError past the limit.
void requireTriangles(std::size_t count, const std::string& file);
void requireModerateVertex(const Vector& position, const std::string& file);

/// For each vertex that was added halfway between two earlier ones, those two.
using Middles = std::vector<std::array<std::uint32_t, 2>>;

/// Where a part is in a glTF file.
struct GltfPlace {
  std::size_t node = 0;
  std::size_t primitive = 0;
  /// The instance index, for a node with EXT_mesh_gpu_instancing.
  std::optional<std::size_t> instance{};
  bool isMirrored = false;  ///< Its triangles are wound the other way in the file.
  bool hasNormals = true;
};

/// Tells objects apart that may have one name.
struct ObjectPlace {
  std::size_t number = 0;
  std::size_t assembly = 0;  ///< The objects that a printer keeps together: a 3MF's build item.
  bool isVolume = false;     ///< One of several in a PrusaSlicer object, which has the next name.
  std::string nameOfWhole{};
};

/// Which of a part's own maps have been resampled into its new UVs.
struct ResampledMaps {
  bool normals = false;
  bool occlusion = false;
  std::vector<Tangent> tangents{};  ///< For each vertex, in the glTF mesh's own space; or none.
};

/// Triangles of one material, where they are in the rest pose. Each instance is a part of its own.
struct Part {
  std::string name{};
  std::size_t material = 0;
  Mesh mesh{};
  bool isShown = true;  ///< Not scaled to nothing, nor in another scene.
  GltfPlace place{};
  ObjectPlace object{};

  /// The mesh's first vertices are copies of these in a glTF file, and the others are middles.
  std::vector<std::uint32_t> origins{};
  Middles middles{};
  ResampledMaps resampled{};
  std::vector<int> filaments{};  ///< For each triangle, if the Material has any.
};

struct PartMaterial {
  std::string name{};
  Color color{204, 204, 204};
  bool hasMaps = false;
  bool isMarble = true;

  [[nodiscard]] std::string nameInOutput() const {
    return isMarble && name == kDefaultMaterial ? "marble" : name;
  }
};

/// What a file holds. It has y up if `up` is known, and is in metres if `metersPerUnit` is.
struct Model {
  std::string name{};  ///< The file's name, for messages.
  std::vector<Part> parts{};
  std::vector<PartMaterial> materials{};
  std::optional<UpAxis> up{};             ///< In the file.
  std::optional<double> metersPerUnit{};  ///< In the file.
  std::optional<int> uvSet{};  ///< The one that was read, if not that of each material's colours.
  bool isUnwrapped = false;    ///< The marble parts have new UVs.
  std::vector<std::filesystem::path>
      files{};                      ///< All that were read, and the images that they name.
  std::vector<std::string> rest{};  ///< What else the file has, as in "animations".
  std::vector<std::string>
      doubts{};  ///< Where the parts may not be in the pose that the file means.
  std::shared_ptr<const gltf::File> gltf{};  ///< Which keeps that rest for a glTF output.

  /// From the file's axes and units to those of the parts.
  [[nodiscard]] Eigen::Affine3d fromFile() const;

  /// The bounding box of the visible parts.
  [[nodiscard]] Box box() const;

  [[nodiscard]] bool isMarble(const Part& part) const { return materials[part.material].isMarble; }
  [[nodiscard]] std::vector<Part*> allParts();
  [[nodiscard]] std::vector<Part*> marbleParts();

  /// Adds to `files` whatever an image's name in the model's own file may mean.
  void refersTo(std::string_view image);

  /// Adds to `rest`, once.
  void alsoHas(const std::string& feature);
};

/// The places of the parts' triangles, in order, as one mesh. It has UVs if they all have.
Mesh joinedShapes(std::span<Part* const> parts);

/// Leaves only the parts that are shown, and forgets any glTF that they came from.
void detach(Model& model);

/// The detached model as one mesh, with UVs and colours if all its parts have them.
Mesh flattened(Model model);

}  // namespace marble3d
