#include <marble3d/marble3d.h>

#include <atomic>
#include <iostream>

int main() try {
  using namespace marble3d;
  const SolidTexture onyx = SolidTexture::open("onyx", {.paletteFile = "ocean"});
  writeVolume(onyx, "onyx.vti", {.size = 24, .fields = true});
  writeVolume(onyx, "onyx.ktx2", {.size = Size(32, 16, 8), .mipmaps = true});
  writeShader(onyx, "onyx.hlsl", {.name = "onyx", .engine = GameEngine::unity});

  const SolidTexture stored = SolidTexture::open("onyx.vti");
  const Picture side = slice(stored, {.normal = {1, 0, 0}, .at = 0.5, .size = 96});
  std::cout << toHex(side.row(0)[0]) << '\n' << makeImage(stored)->GetNumberOfPoints() << '\n';

  std::atomic<bool> stop = false;
  const Monitor monitor{.progress = [&](double done) { stop = done > 0.2; },
                        .note = [](const std::string& note) { std::cerr << note << '\n'; },
                        .cancelled = [&] { return stop.load(); }};
  try {
    writeVolume(onyx, "long.raw", {.size = Size(8, 8, 1024)}, monitor);
  } catch (const Cancelled&) {
    std::cout << "stopped, and nothing was written\n";
  }
} catch (const marble3d::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
