#include <marble3d/marble3d.h>

#include <iostream>

int main() try {
  using namespace marble3d;
  Marble(Scene::load("carrara")).write("carrara.raw", {32, 32, 32});

  const Scene scene = SceneBuilder()
                          .background("ivory")
                          .drop({0, 0, 0}, 0.5, "#b5532a")
                          .stroke({-0.8, 0, 0}, {0.8, 0.1, 0}, 0.15)
                          .step("twist: {axis: x, angle: 120}")
                          .build();
  const Marble marble(scene);
  const std::vector<Vector> points{{0, 0.3, 0}, {0.9, 0.9, 0.9}};
  for (const Sample& sample : marble.sample(points)) {
    std::cout << scene.inks()[sample.ink].name << '\n';
  }
  marble.write("mine.vti", scene.sizeFor(64));
} catch (const marble3d::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
