// VTK's PLY writer can write only to a named file, and does not notice a full disk.
#include "core/base/binary.h"
#include "studio/model/formats/writers.h"

namespace marble3d {

void writePly(OutputFile& file, const Mesh& mesh) {
  const bool isFar = isFarFromOrigin(mesh.box());
  Binary ply;
  ply.text(fmt::format("ply\nformat binary_little_endian 1.0\nelement vertex {}\n",
                       mesh.positions.size()));
  for (const char* name : {"x", "y", "z"})
    ply.text(fmt::format("property {} {}\n", isFar ? "double" : "float", name));
  for (const char* name : {"nx", "ny", "nz"}) ply.text(fmt::format("property float {}\n", name));
  for (const char* name : {"red", "green", "blue", "alpha"})
    ply.text(fmt::format("property uchar {}\n", name));
  ply.text(fmt::format("element face {}\nproperty list uchar int vertex_indices\nend_header\n",
                       mesh.triangles.size()));
  for (std::size_t n = 0; n < mesh.positions.size(); ++n) {
    const Eigen::Vector3f rounded = mesh.positions[n].cast<float>();
    ply.add(isFar ? bytesOf(mesh.positions[n]) : bytesOf(rounded));
    ply.add(bytesOf(Eigen::Vector3f(mesh.normals[n].cast<float>())));
    ply.add(bytesOf(std::array{mesh.colors[n]}));
  }
  for (const Triangle& triangle : mesh.triangles) ply.text("\3").add(bytesOf(triangle));
  file.write(ply.bytes());
}

}  // namespace marble3d
