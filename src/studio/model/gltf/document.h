#pragma once

#include "io/encoding/png.h"
#include "io/files/file_plan.h"
#include "studio/model/gltf/gltf_file.h"
#include "studio/model/material.h"
#include "studio/model/mesh.h"

namespace marble3d::gltf {

/// A glTF that is being put together. Each buffer view has its own bytes until it is written.
class Document {
 public:
  Document();

  /// Copies the file, with its data uncompressed and its images embedded. An image that could not
  /// be read becomes an empty object.
  explicit Document(const File& file);

  Json json;

  /// Adds an entry to one of the lists, and gives its index.
  std::size_t add(const char* list, Json entry);

  std::size_t addAttribute(const Values& values) {
    return add("accessors", accessorFor(values, true));
  }
  std::size_t addIndices(std::span<const Triangle> triangles);
  std::size_t addColors(std::span<const Color> colors);

  /// A material with no name. `uvs` is a textureInfo with no index.
  Json describeMarble(const Material& marble, const Json& uvs, bool withRelief = true);

  /// Adds a texture of linear (non-colour) data, for UVs from 0 to 1.
  std::size_t addDataTexture(const Picture& picture) {
    return addTexture(encodePng(picture, Transfer::linear), false);
  }

  /// Renumbers a list, of which only what these refer to is kept.
  void keepOnly(const char* list, const std::vector<Json*>& references);

  /// To the planned output. A .gltf has its data in the linked file ".bin".
  void write(FilePlan& files);

 private:
  std::size_t addView(Bytes bytes, Json view = Json::object());
  Json accessorFor(const Values& values, bool isAttribute);
  Json sparsePartOf(const Values& values);
  std::size_t addTexture(const Binary& png, bool repeats);

  std::vector<std::string> views_;
  std::vector<std::size_t> marbleTextures_;
  std::optional<std::size_t> reliefTexture_;
};

}  // namespace marble3d::gltf
