#include <marble3d/marble3d.h>
#include <marble3d/meshes.h>
#include <marble3d/render.h>

#include <iostream>

int main() try {
  using namespace marble3d;
  const Sampler marble(SceneBuilder().drop({0, 0, 0}, 0.6, "firebrick").build());
  writeRender(marble, "cutaway.png", {.shape = Shape::cutaway, .size = 96, .azimuth = 20});
  writeSurfaces(marble, "drop.ply", {.triangles = 500});
  writeBake(SolidTexture::open("malachite"), "drop.ply", "malachite.glb", {.edge = 0.05});
  for (const char* file : {"inside.png", "again.png"})
    writeRender(marble, file, {.mode = RenderMode::volume, .hide = {"white"}, .size = 64});
} catch (const marble3d::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
