// An animated PNG, which loses nothing. A reader that knows no animation shows the first frame.

#include "io/encoding/png.h"
#include "studio/animation/frames.h"

namespace marble3d {

void writeApng(OutputFile& file, const Frames& frames) {
  using png::bigEndian;
  constexpr int kLevel = 6;
  constexpr std::size_t kForEver = 0;
  constexpr std::size_t kMillisecondsPerSecond = 1000;
  std::size_t sequence = 0;
  for (std::size_t n = 0; n < frames.milliseconds.size(); ++n) {
    const Picture picture = frames.draw(n);
    Binary chunks;
    if (n == 0) {
      chunks = png::opening({picture.size()});
      png::addChunk(
          chunks, "acTL",
          Binary().add(bigEndian(frames.milliseconds.size())).add(bigEndian(kForEver)).bytes());
    }
    Binary control;
    control.add(bigEndian(sequence++))
        .add(bigEndian(picture.size().x()))
        .add(bigEndian(picture.size().y()));
    control.words(0, 0);  // Its offset.
    // The delay is a fraction of two 16-bit numbers.
    control.add(bigEndian(static_cast<std::size_t>(frames.milliseconds[n]) << 16U |
                          kMillisecondsPerSecond));
    control.add(std::array<std::uint8_t, 2>{0, 0});  // It replaces the last frame, and stays.
    png::addChunk(chunks, "fcTL", control.bytes());

    Binary data;
    if (n > 0) data.add(bigEndian(sequence++));
    data.add(png::packedRows(bytesOf(picture.pixels()), picture.size().y(), kLevel));
    png::addChunk(chunks, n == 0 ? "IDAT" : "fdAT", data.bytes());
    if (n + 1 == frames.milliseconds.size()) png::addChunk(chunks, "IEND", {});
    file.write(chunks.bytes());
  }
}

}  // namespace marble3d
