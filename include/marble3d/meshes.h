// Part of the target marble3d::studio. A mesh is a .glb, .gltf, .obj, .fbx, .dae, .ply, .stl or
// .3mf.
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
  std::optional<PictureSides> size{};  ///< Of the texture. Left out, kDefaultSide.
  bool vertexColors = false;           ///< Colours the vertices even if the mesh has UVs.
  /// The longest edge for vertex colours, in the units of the mesh's file. Left out, edges are
  /// split only where the colours need it, until kDefaultEdgesAcross would span the mesh.
  std::optional<double> edge{};
  bool unwrap = false;         ///< Makes new UVs, whatever the mesh has.
  std::optional<int> uvSet{};  ///< From 0. Left out, the one that its colours are mapped by.
  std::vector<std::string> materials{};  ///< Those that become marble. Left empty, all of them.
  std::optional<GameEngine> engine{};    ///< Unity gets a map of finishes in its own channels.
  /// Paints each triangle of a .3mf with one of at most so many colours, as slicers read them.
  std::optional<int> filaments{};
};

/// Carves a mesh from the marble: as .png textures for its own UVs, as a .glb, .gltf or .obj model,
/// as a closed .3mf for a colour printer, or as a .ply with vertex colours. A model gets new UVs if
/// its own cannot hold the texture. One with none gets vertex colours, unless `size` or `unwrap` is
/// given or it is written as .obj.
void writeBake(const SolidTexture& texture, const std::filesystem::path& mesh,
               const std::filesystem::path& file, const BakeOptions& options = {},
               const Monitor& monitor = {});

struct SurfacesOptions {
  int triangles = 500'000;  ///< The budget for all the drops together.
};

/// Carries each drop's boundary forward through the later steps, to a .vtp, .ply or .glb.
void writeSurfaces(const SolidTexture& texture, const std::filesystem::path& file,
                   const SurfacesOptions& options = {}, const Monitor& monitor = {});

struct DeformOptions {
  static constexpr int kDefaultAdded = 500'000;

  Placement placement{};
  std::optional<int> triangles{};  ///< The budget. Left out, kDefaultAdded more than the mesh has.
};

/// Carries a mesh forward through all the steps, to a .vtp, .ply or .glb.
void writeDeformed(const SolidTexture& texture, const std::filesystem::path& mesh,
                   const std::filesystem::path& file, const DeformOptions& options = {},
                   const Monitor& monitor = {});

}  // namespace marble3d
