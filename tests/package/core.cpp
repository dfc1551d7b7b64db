#include <marble3d/core.h>

#include <iostream>

int main() try {
  const marble3d::Sampler sampler(marble3d::Scene::load("agate", {.seed = 3}));
  std::vector<marble3d::Color> voxels(32 * 32 * 32);
  sampler.fill(voxels, {32, 32, 32});
  std::cout << marble3d::toHex(voxels.front()) << '\n';
} catch (const marble3d::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
