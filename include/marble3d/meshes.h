// Baking and deforming meshes. Part of the CMake target marble3d::studio. An input mesh may be a
// .glb, .gltf, .obj, .fbx, .dae, .ply, .stl or .3mf file.
#pragma once

#include <marble3d/picture.h>
#include <marble3d/placement.h>
#include <marble3d/solid_texture.h>
#include <marble3d/volume.h>

#include <optional>
#include <string>
#include <vector>

namespace marble3d {

struct BakeOptions {
  static constexpr int kDefaultSide = 2048;
  static constexpr int kDefaultEdgesAcross = 200;

  Placement placement{};
  std::optional<PictureSides> size{};  ///< The texture's size. The default is kDefaultSide.
  bool vertexColors = false;           ///< Bakes vertex colours even if the mesh has UVs.
  /// For vertex colours: subdivides the mesh until no edge is longer than this, in the mesh file's
  /// units. By default, edges are split only where the colours need it, down to the mesh's size
  /// divided by kDefaultEdgesAcross.
  std::optional<double> edge{};
  bool unwrap = false;  ///< Unwraps new UVs, even if the mesh has usable UVs.
  /// The UV set to bake for, counted from 0. The default is the set that the base colour uses.
  std::optional<int> uvSet{};
  /// The names of the materials to turn into marble. An empty list means all materials.
  std::vector<std::string> materials{};
  /// Packs the maps the way this engine expects. For example, Unity gets a metallic-smoothness map.
  std::optional<GameEngine> engine{};
  /// For multi-colour printing: reduces a .3mf to at most this many filament colours, and assigns
  /// one to each triangle in the form that slicers read.
  std::optional<int> filaments{};

  // These two apply only to textures without a model, and mean what they do in SliceOptions.
  std::optional<int> bits{};
  std::optional<double> dpi{};

  /// For textures without a model: also writes NAME.translucency.png, a mask for subsurface
  /// scattering. Black is 0, and white is the greatest `translucency` among the scene's inks.
  bool translucency = false;
};

/// Textures a mesh as if it were carved from the marble. Writes .png, .tif or .exr textures for the
/// mesh's existing UVs, a .glb, .gltf or .obj model, a watertight .3mf for colour printing, or a
/// .ply with vertex colours. A model is unwrapped again if its UVs cannot hold the texture. A model
/// with no UVs gets vertex colours, unless `size`, `unwrap` or `engine` is set or the output is an
/// .obj.
void writeBake(const SolidTexture& texture, const std::filesystem::path& mesh,
               const std::filesystem::path& file, const BakeOptions& options = {},
               const Monitor& monitor = {});

struct SurfacesOptions {
  int triangles = 500'000;  ///< The triangle budget for all the drops together.
};

/// Moves each drop's boundary with the fluid through all later steps, and writes the boundaries as
/// a .vtp, .ply or .glb mesh.
void writeSurfaces(const SolidTexture& texture, const std::filesystem::path& file,
                   const SurfacesOptions& options = {}, const Monitor& monitor = {});

struct DeformOptions {
  static constexpr int kDefaultAdded = 500'000;

  Placement placement{};
  /// The triangle budget. The default is kDefaultAdded more than the input mesh has.
  std::optional<int> triangles{};
};

/// Moves a mesh with the fluid through every step, and writes the result as a .vtp, .ply or .glb.
void writeDeformed(const SolidTexture& texture, const std::filesystem::path& mesh,
                   const std::filesystem::path& file, const DeformOptions& options = {},
                   const Monitor& monitor = {});

}  // namespace marble3d
