// A lossy WebP, which is the smallest by far.

#include <webp/encode.h>
#include <webp/mux.h>

#include <memory>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "studio/animation/frames.h"

namespace marble3d {
namespace {

void pushFrame(WebPMux& mux, const Picture& picture, int milliseconds) {
  constexpr float kQuality = 80;
  WebPConfig config;
  WebPPicture pixels;
  if (WebPConfigPreset(&config, WEBP_PRESET_DEFAULT, kQuality) == 0 ||
      WebPPictureInit(&pixels) == 0)
    fail("libwebp is not the version that this was built with");
  config.use_sharp_yuv = 1;  // Otherwise thin veins bleed.
  WebPMemoryWriter encoded;
  WebPMemoryWriterInit(&encoded);
  const std::unique_ptr<WebPMemoryWriter, decltype(&WebPMemoryWriterClear)> clearer(
      &encoded, WebPMemoryWriterClear);
  const std::unique_ptr<WebPPicture, decltype(&WebPPictureFree)> freer(&pixels, WebPPictureFree);
  pixels.use_argb = 1;
  pixels.width = picture.size().x();
  pixels.height = picture.size().y();
  pixels.writer = WebPMemoryWrite;
  pixels.custom_ptr = &encoded;
  if (WebPPictureImportRGBA(&pixels, bytesOf(picture.pixels()).data(),
                            pixels.width * int{sizeof(Color)}) == 0 ||
      WebPEncode(&config, &pixels) == 0) {
    fail("a frame cannot be encoded as WebP (error {}); use a smaller `size`",
         static_cast<int>(pixels.error_code));
  }
  WebPMuxFrameInfo frame{};
  frame.bitstream = {encoded.mem, encoded.size};
  frame.duration = milliseconds;
  frame.id = WEBP_CHUNK_ANMF;
  frame.blend_method = WEBP_MUX_NO_BLEND;
  if (WebPMuxPushFrame(&mux, &frame, 1) != WEBP_MUX_OK) throw std::bad_alloc();
}

}  // namespace

void requireWebpSize(const PictureSize& size) {
  if (size.maxCoeff() > WEBP_MAX_DIMENSION)
    refuse("`size` is over the limit of {} for a .webp", WEBP_MAX_DIMENSION);
}

void writeWebp(OutputFile& file, const Frames& frames) {
  const std::unique_ptr<WebPMux, decltype(&WebPMuxDelete)> mux(WebPMuxNew(), WebPMuxDelete);
  const WebPMuxAnimParams loopsOnClearGround{0, 0};
  if (!mux || WebPMuxSetAnimationParams(mux.get(), &loopsOnClearGround) != WEBP_MUX_OK)
    throw std::bad_alloc();
  for (std::size_t n = 0; n < frames.milliseconds.size(); ++n)
    pushFrame(*mux, frames.draw(n), frames.milliseconds[n]);
  WebPData whole{};
  const std::unique_ptr<WebPData, decltype(&WebPDataClear)> clearer(&whole, WebPDataClear);
  if (WebPMuxAssemble(mux.get(), &whole) != WEBP_MUX_OK)
    fail("{}: is too large for WebP; use fewer `frames` or a smaller `size`", utf8Of(file.path()));
  file.write(Bytes(whole.bytes, whole.size));
}

}  // namespace marble3d
