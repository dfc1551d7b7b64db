// A GIF, in which each frame has 255 colours of its own.

#include <gif_lib.h>

#include <array>
#include <memory>

#include "core/base/binary.h"
#include "core/base/fail.h"
#include "core/base/main_colors.h"
#include "studio/animation/frames.h"

namespace marble3d {
namespace {

class GifEncoder {
 public:
  GifEncoder() {
    // Nothing may be thrown through the C library, so it writes to memory.
    const auto keep = [](GifFileType* gif, const GifByteType* bytes, int count) noexcept {
      static_cast<Binary*>(gif->UserData)->add({bytes, static_cast<std::size_t>(count)});
      return count;
    };
    gif_.reset(EGifOpen(&encoded_, keep, nullptr));
    if (!gif_) throw std::bad_alloc();
    EGifSetGifVersion(gif_.get(), true);
  }

  void begin(const PictureSize& size) {
    require(EGifPutScreenDesc(gif_.get(), size.x(), size.y(), 8, 0, nullptr));
    const std::string_view extension = "NETSCAPE2.0";
    constexpr std::array<GifByteType, 3> kLoopForEver{1, 0, 0};
    require(EGifPutExtensionLeader(gif_.get(), APPLICATION_EXT_FUNC_CODE));
    require(
        EGifPutExtensionBlock(gif_.get(), static_cast<int>(extension.size()), extension.data()));
    require(EGifPutExtensionBlock(gif_.get(), kLoopForEver.size(), kLoopForEver.data()));
    require(EGifPutExtensionTrailer(gif_.get()));
  }

  void add(const Picture& picture, int centiseconds) {
    constexpr int kClear = 255;
    const std::span<const Color> pixels = picture.pixels();
    const std::vector<Color> colors = mainColors(pixels, kClear);
    std::array<GifColorType, kClear + 1> table{};
    for (std::size_t n = 0; n < colors.size(); ++n)
      table.at(n) = {colors[n].red, colors[n].green, colors[n].blue};
    const std::vector<int> nearest = nearestColors(pixels, colors);
    std::vector<GifPixelType> indices(pixels.size());
    for (std::size_t n = 0; n < pixels.size(); ++n)
      indices[n] = static_cast<GifPixelType>(isMostlyClear(pixels[n]) ? kClear : nearest[n]);

    const GraphicsControlBlock control{DISPOSE_BACKGROUND, false, centiseconds, kClear};
    std::array<GifByteType, 4> block{};
    EGifGCBToExtension(&control, block.data());
    require(EGifPutExtension(gif_.get(), GRAPHICS_EXT_FUNC_CODE, block.size(), block.data()));
    const ColorMapObject map{kClear + 1, 8, false, table.data()};
    require(
        EGifPutImageDesc(gif_.get(), 0, 0, picture.size().x(), picture.size().y(), false, &map));
    require(EGifPutLine(gif_.get(), indices.data(), static_cast<int>(indices.size())));
  }

  void end() { gif_.reset(); }
  void moveTo(OutputFile& file) { file.write(std::exchange(encoded_, {}).bytes()); }

 private:
  struct Close {
    void operator()(GifFileType* gif) const { EGifCloseFile(gif, nullptr); }
  };

  void require(int result) const {
    if (result != GIF_OK) fail("the GIF cannot be encoded: {}", GifErrorString(gif_->Error));
  }

  Binary encoded_;
  std::unique_ptr<GifFileType, Close> gif_;
};

}  // namespace

void writeGif(OutputFile& file, const Frames& frames) {
  GifEncoder gif;
  int elapsed = 0;  // In milliseconds, so that rounding to centiseconds does not add up.
  for (std::size_t n = 0; n < frames.milliseconds.size(); ++n) {
    const Picture picture = frames.draw(n);
    if (n == 0) gif.begin(picture.size());
    const int start = std::exchange(elapsed, elapsed + frames.milliseconds[n]);
    gif.add(picture, elapsed / 10 - start / 10);
    gif.moveTo(file);
  }
  gif.end();
  gif.moveTo(file);
}

}  // namespace marble3d
