#include <marble3d/core.h>

#include <iostream>

int main() {
  using namespace marble3d;
  Document document = Document::load("calacatta-gold");
  document.pin();
  document.set({"steps", 1, "veins", "width"}, "0.2");
  document.insert({"steps", 0}, "spot: {radius: 0.4, ink: gold}");
  document.set({"tile"}, "true");
  for (const Diagnostic& error : document.fix()) std::cout << error.fix->summary << "\n";

  const Sampler sampler(document.scene());
  const std::vector<Vector> points{{0.1, 0, 0}};
  std::cout << "painted by step " << sampler.paintedBy(points)[0].value_or(-1) << "\n"
            << slice(sampler, {.size = 64}).pixels().size() << " pixels\n"
            << shaderSource(sampler, "stone.glsl").text.size() << " bytes of GLSL\n";
}
