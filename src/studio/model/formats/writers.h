#pragma once

#include <fmt/core.h>

#include "io/files/file_plan.h"
#include "studio/model/material.h"
#include "studio/model/model.h"

namespace marble3d {

/// The mesh has normals and colours.
void writeVtp(OutputFile& file, const Mesh& mesh);
void writePly(OutputFile& file, const Mesh& mesh);

/// The .mtl and the textures.
void reserveObjSideFiles(const MapList& maps, FilePlan& files);
void writeObj(const Model& model, const Material& marble, FilePlan& files);

/// The model's shells have been closed. Throws InputError if they still do not bound a solid.
void write3mf(OutputFile& file, const Model& model, const Material& marble, const Job& job);

/// A coordinate, in as few digits as keep a float, or a double if the mesh needs that.
class NumberText {
 public:
  explicit NumberText(const Box& box) : isExact_(isFarFromOrigin(box)) {}

  [[nodiscard]] std::string operator()(double number) const {
    return isExact_ ? fmt::format("{}", number + 0.0)
                    : fmt::format("{}", static_cast<float>(number) + 0.0F);
  }

 private:
  bool isExact_;
};

}  // namespace marble3d
