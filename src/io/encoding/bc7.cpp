// Debian has no BC7 encoder. This one tries the format's modes 4, 5 and 6, in which all the texels
// of a block share their endpoints. That suits marble, where a block is mostly a blend of two or
// three inks.
#include "io/encoding/bc7.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace marble3d {
namespace {

using Bc7Texels = Eigen::Matrix<float, 4, 16>;

/// How one mode stores a line through colour space.
struct LineFormat {
  int endBits;
  int indexBits;
  bool hasParity = false;  ///< Each end has one more low bit, which its channels share.
};

/// A line, and each texel's place on it.
struct Bc7Line {
  std::array<Eigen::Array4i, 2> ends;  ///< As they are stored, with any parity as the lowest bit.
  std::array<int, 16> indices{};
  float error = std::numeric_limits<float>::infinity();
};

/// The second end's share at an index, in 64ths.
int shareAt(int index, int indexBits) {
  const int last = (1 << indexBits) - 1;
  return (64 * index + last / 2) / last;
}

/// A decoder repeats an end's high bits below it.
Eigen::Array4i widened(const Eigen::Array4i& end, const LineFormat& format) {
  const int bits = format.endBits + (format.hasParity ? 1 : 0);
  return end.unaryExpr([bits](int code) { return code << (8 - bits) | code >> (2 * bits - 8); });
}

Eigen::Array4i storedEnd(const Eigen::Array4f& color, const LineFormat& format) {
  const auto top = static_cast<float>((1 << format.endBits) - 1);
  if (!format.hasParity) return (color.max(0).min(255) * (top / 255) + 0.5F).cast<int>();
  const auto withParity = [&](int parity) -> Eigen::Array4i {
    return 2 * (((color - static_cast<float>(parity)) / 2).max(0).min(top) + 0.5F).cast<int>() +
           parity;
  };
  const auto missOf = [&](int parity) {
    return (withParity(parity).cast<float>() - color).square().sum();
  };
  const bool isOdd = color[3] > 254.5F || (color[3] > 0.5F && missOf(1) < missOf(0));
  return withParity(isOdd ? 1 : 0);
}

Bc7Line lineBetween(const Eigen::Array4f& from, const Eigen::Array4f& to, const Bc7Texels& texels,
                    const LineFormat& format) {
  Bc7Line line{{storedEnd(from, format), storedEnd(to, format)}, {}, 0};
  const Eigen::Vector4f start = widened(line.ends[0], format).cast<float>();
  const Eigen::Vector4f way = widened(line.ends[1], format).cast<float>().matrix() - start;
  const auto last = static_cast<float>((1 << format.indexBits) - 1);
  const Eigen::Vector4f perIndex = way * (last / std::max(way.squaredNorm(), 1.0F));
  for (int n = 0; n < 16; ++n) {
    const Eigen::Vector4f offset = texels.col(n) - start;
    line.indices[n] = static_cast<int>(std::clamp(offset.dot(perIndex) + 0.5F, 0.0F, last));
    const float share = static_cast<float>(shareAt(line.indices[n], format.indexBits)) / 64;
    line.error += (offset - share * way).squaredNorm();
  }
  return line;
}

/// Starts along the texels' principal axis, and then moves the ends by least squares.
Bc7Line fitLine(const Bc7Texels& texels, const LineFormat& format) {
  const Eigen::Vector4f mean = texels.rowwise().mean();
  const Bc7Texels offsets = texels.colwise() - mean;
  Eigen::Index farthest = 0;
  offsets.colwise().squaredNorm().maxCoeff(&farthest);
  Eigen::Vector4f axis = offsets.col(farthest);
  for (int round = 0; round < 2; ++round)
    axis = offsets.lazyProduct(offsets.transpose().lazyProduct(axis).eval()).normalized();
  const Eigen::Vector<float, 16> places = offsets.transpose().lazyProduct(axis);
  Bc7Line line =
      lineBetween(mean + places.minCoeff() * axis, mean + places.maxCoeff() * axis, texels, format);
  for (int round = 0; round < 2; ++round) {
    Eigen::Vector<float, 16> shares;
    for (int n = 0; n < 16; ++n)
      shares[n] = static_cast<float>(shareAt(line.indices[n], format.indexBits)) / 64;
    const float middle = shares.mean();
    shares.array() -= middle;
    if (shares.isZero()) break;
    const Eigen::Vector4f way = offsets.lazyProduct(shares) / shares.squaredNorm();
    const Bc7Line better =
        lineBetween(mean - middle * way, mean + (1 - middle) * way, texels, format);
    if (better.error >= line.error) break;
    line = better;
  }
  // The first index has no high bit.
  if (const int last = (1 << format.indexBits) - 1; line.indices[0] > last / 2) {
    std::swap(line.ends[0], line.ends[1]);
    for (int& index : line.indices) index = last - index;
  }
  return line;
}

class Bc7Block {
 public:
  Bc7Block(int mode, float error) : error_(error) { add(1 << mode, mode + 1); }

  void add(int number, int bits) {
    for (int bit = 0; bit < bits; ++bit, ++used_)
      bytes_[used_ / 8] |= static_cast<std::uint8_t>((number >> bit & 1) << used_ % 8);
  }

  void addEnds(const Bc7Line& line, int firstChannel, int endChannel, const LineFormat& format) {
    for (int channel = firstChannel; channel < endChannel; ++channel) {
      for (const Eigen::Array4i& end : line.ends)
        add(end[channel] >> (format.hasParity ? 1 : 0), format.endBits);
    }
  }

  void addIndices(const Bc7Line& line, const LineFormat& format) {
    for (int n = 0; n < 16; ++n) add(line.indices[n], format.indexBits - (n == 0 ? 1 : 0));
  }

  [[nodiscard]] float error() const { return error_; }
  [[nodiscard]] const std::array<std::uint8_t, 16>& bytes() const { return bytes_; }

 private:
  float error_;
  std::array<std::uint8_t, 16> bytes_{};
  int used_ = 0;
};

/// Mode 6: one line through all four channels.
Bc7Block onOneLine(const Bc7Texels& texels) {
  constexpr LineFormat kFormat{7, 4, true};
  const Bc7Line line = fitLine(texels, kFormat);
  Bc7Block block(6, line.error);
  block.addEnds(line, 0, 4, kFormat);
  for (const Eigen::Array4i& end : line.ends) block.add(end[0], 1);
  block.addIndices(line, kFormat);
  return block;
}

/// Modes 4 and 5 give one channel a line of its own.
struct SplitMode {
  int mode;
  LineFormat three;
  LineFormat lone;
};

/// `rotation` is 0 if the lone channel is alpha, and otherwise 1 more than its index.
void tryTwoLines(Bc7Texels texels, const SplitMode& split, int rotation, Bc7Block& best) {
  if (rotation > 0) texels.row(rotation - 1).swap(texels.row(3));
  Bc7Texels alone = Bc7Texels::Zero();
  alone.row(3).swap(texels.row(3));
  const Bc7Line three = fitLine(texels, split.three);
  if (three.error >= best.error()) return;
  const Bc7Line lone = fitLine(alone, split.lone);
  if (three.error + lone.error >= best.error()) return;

  const bool isLoneFirst = split.lone.indexBits < split.three.indexBits;
  best = Bc7Block(split.mode, three.error + lone.error);
  best.add(rotation, 2);
  if (split.mode == 4) best.add(isLoneFirst ? 1 : 0, 1);
  best.addEnds(three, 0, 3, split.three);
  best.addEnds(lone, 3, 4, split.lone);
  if (isLoneFirst) best.addIndices(lone, split.lone);
  best.addIndices(three, split.three);
  if (!isLoneFirst) best.addIndices(lone, split.lone);
}

}  // namespace

std::array<std::uint8_t, 16> encodeBc7(const std::array<Color, 16>& texels) {
  constexpr std::array<SplitMode, 3> kSplitModes{
      {{5, {7, 2}, {8, 2}}, {4, {5, 3}, {6, 2}}, {4, {5, 2}, {6, 3}}}};
  constexpr float kGoodEnough = 16 * 3;  // One level in each channel of colour.
  const Bc7Texels numbers = Eigen::Matrix<std::uint8_t, 4, 16>::Map(&texels[0].red).cast<float>();
  Bc7Block best = onOneLine(numbers);
  for (const SplitMode& split : kSplitModes) {
    for (int rotation = 0; rotation < 4 && best.error() > kGoodEnough; ++rotation)
      tryTwoLines(numbers, split, rotation, best);
  }
  return best.bytes();
}

}  // namespace marble3d
