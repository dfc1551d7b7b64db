// Radiance's picture format: a header of text, and rows of three mantissas with a shared exponent.

#include <charconv>

#include "core/base/decode_picture.h"
#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "io/host/input_file.h"
#include "studio/render/photo/panorama.h"

namespace marble3d {
namespace {

/// A number of pixels of at most five digits, or 0 if the word is anything else.
int sideOf(std::string_view word) {
  unsigned side = 0;
  const char* end = word.data() + word.size();
  return word.size() <= 5 && std::from_chars(word.data(), end, side).ptr == end
             ? static_cast<int>(side)
             : 0;
}

class HdrReader {
 public:
  explicit HdrReader(const std::filesystem::path& file)
      : name_(utf8Of(file)), bytes_(readBytes(file, limits::kPictureBytes)) {}

  Panorama read() {
    const float exposure = readHeader();
    Panorama panorama;
    const std::string_view sizes = nextLine().substr(0, 100);
    const std::vector<std::string_view> words = wordsOf(sizes, " ");
    const bool isTopFirst = sizes.starts_with("-Y ");
    if (words.size() != 4 || !(isTopFirst || sizes.starts_with("+Y ")) || words[2] != "+X" ||
        sideOf(words[1]) == 0 || sideOf(words[3]) == 0)
      refuse("{}: its size and order, {}, cannot be read; save it again", name_, excerpt(sizes));
    panorama.size = {sideOf(words[3]), sideOf(words[1])};
    const std::size_t count = panorama.size.cast<std::size_t>().prod();
    requirePixels(count, name_);
    if (std::abs(panorama.size.x() - 2 * panorama.size.y()) > panorama.size.x() / 20 + 1)
      refuse("{}: is {}x{}, but an equirectangular panorama must be twice as wide as it is high",
             name_, panorama.size.x(), panorama.size.y());
    requireMemory(name_, count * sizeof(Rgb));
    panorama.pixels.resize(count);

    std::vector<Packed> row(panorama.size.x());
    for (; rowsRead_ < panorama.size.y(); ++rowsRead_) {
      readRow(row);
      const std::size_t y = isTopFirst ? rowsRead_ : panorama.size.y() - 1 - rowsRead_;
      std::ranges::transform(
          row, &panorama.pixels[y * row.size()], [&](const Packed& packed) -> Rgb {
            const float scale = packed[3] == 0 ? 0 : std::ldexp(1 / exposure, packed[3] - 128 - 8);
            return (Rgb(packed[0], packed[1], packed[2]) *
                    std::min(scale, static_cast<float>(limits::kNumber)));
          });
    }
    return panorama;
  }

 private:
  using Packed = std::array<std::uint8_t, 4>;

  std::string_view nextLine() {
    const std::size_t end = rest_.find('\n');
    if (end == std::string_view::npos)
      refuse("{}: is cut short in its header; save it again", name_);
    const std::string_view line = std::exchange(rest_, rest_.substr(end + 1)).substr(0, end);
    return trim(line.substr(0, line.find('\r')));
  }

  /// Gives what the pixels have been multiplied by.
  float readHeader() {
    if (!rest_.starts_with("#?")) refuse("{}: is not a Radiance .hdr file", name_);
    double exposure = 1;
    for (std::string_view line = nextLine(); !line.empty(); line = nextLine()) {
      if (line.starts_with("FORMAT=") && !line.ends_with("32-bit_rle_rgbe"))
        refuse("{}: has {}; save it as RGBE", name_, excerpt(line));
      if (!line.starts_with("EXPOSURE=")) continue;
      const double factor = parseNumber(trim(line.substr(line.find('=') + 1))).value_or(-1);
      if (factor != 0) exposure *= factor;  // FreeImage writes 0 where none was applied.
    }
    if (!(exposure >= 1 / limits::kNumber && exposure <= limits::kNumber))
      refuse("{}: its EXPOSURE is not a positive number within the limit", name_);
    return static_cast<float>(exposure);
  }

  void require(bool isSound) const {
    if (!isSound)
      refuse("{}: is damaged or cut short in row {}; save it again", name_, rowsRead_ + 1);
  }

  std::uint8_t nextByte() {
    require(!rest_.empty());
    return std::exchange(rest_, rest_.substr(1)).front();
  }

  Packed nextPacked() { return {nextByte(), nextByte(), nextByte(), nextByte()}; }

  void readRow(std::vector<Packed>& row) {
    constexpr std::size_t kRun = 128;
    row[0] = nextPacked();
    if (row.size() < 8 || row[0][0] != 2 || row[0][1] != 2 || row[0][2] >= kRun) {
      for (std::size_t x = 1; x < row.size(); ++x) {
        row[x] = nextPacked();
        if (row[x][0] == 1 && row[x][1] == 1 && row[x][2] == 1)
          refuse(
              "{}: has the oldest kind of Radiance compression, which is not supported; save it "
              "again",
              name_);
      }
      return;
    }
    // Each channel in turn, as runs of one byte or of different ones.
    require(std::size_t{256} * row[0][2] + row[0][3] == row.size());
    for (std::size_t channel = 0; channel < 4; ++channel) {
      for (std::size_t x = 0; x < row.size();) {
        const std::size_t code = nextByte();
        const std::size_t end = x + (code > kRun ? code - kRun : code);
        require(end > x && end <= row.size());
        for (const std::uint8_t repeated = code > kRun ? nextByte() : 0; x < end; ++x)
          row[x].at(channel) = code > kRun ? repeated : nextByte();
      }
    }
  }

  std::string name_;
  std::string bytes_;
  std::string_view rest_ = bytes_;
  int rowsRead_ = 0;
};

}  // namespace

Panorama readPanorama(const std::filesystem::path& file) { return HdrReader(file).read(); }

}  // namespace marble3d
