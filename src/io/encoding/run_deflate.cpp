#include "io/encoding/run_deflate.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <numeric>
#include <queue>

namespace marble3d {
namespace {

// RFC 1951 numbers the symbols so: 256 literal bytes, the end of a block, and 29 lengths.
constexpr unsigned kEndOfBlock = 256;
constexpr unsigned kSymbols = 286;

constexpr unsigned kWordBytes = 4;
constexpr unsigned kLongestRun = 64;  // In words.

/// Four literals and a part of a byte then fit in 64 bits.
constexpr unsigned kLongestCode = 14;

/// Some bits, which are written from the lowest.
struct Code {
  std::uint64_t bits = 0;
  unsigned length = 0;

  [[nodiscard]] Code then(const Code& next) const {
    return {bits | next.bits << length, length + next.length};
  }
};

/// Huffman codes are written from their highest bit.
Code reversed(unsigned bits, unsigned length) {
  Code code;
  while (code.length < length) code = code.then({bits >> (length - 1 - code.length) & 1U, 1});
  return code;
}

/// The symbol for a match of some bytes, and the extra bits that follow it.
std::pair<unsigned, Code> symbolOfLength(unsigned bytes) {
  const unsigned above = bytes - 3;
  const unsigned extra = std::max<unsigned>(std::bit_width(above), 3) - 3;
  return {kEndOfBlock + 1 + 4 * extra + (above >> extra), {above % (1U << extra), extra}};
}

using PerSymbol = std::array<unsigned, kSymbols>;

/// Rare symbols count as `least`, which keeps their codes short enough.
PerSymbol huffmanLengths(const PerSymbol& counts, unsigned least = 1) {
  using Tree = std::pair<std::uint64_t, unsigned>;
  std::priority_queue<Tree, std::vector<Tree>, std::greater<>> trees;
  for (unsigned n = 0; n < kSymbols; ++n) trees.emplace(std::max(counts[n], least), n);
  std::array<unsigned, 2 * kSymbols - 1> parents{};
  for (unsigned parent = kSymbols; parent < parents.size(); ++parent) {
    std::uint64_t weight = 0;
    for (int child = 0; child < 2; ++child, trees.pop()) {
      weight += trees.top().first;
      parents[trees.top().second] = parent;
    }
    trees.emplace(weight, parent);
  }
  std::array<unsigned, parents.size()> depths{};
  for (std::size_t n = depths.size() - 1; n-- > 0;) depths[n] = depths[parents[n]] + 1;
  if (std::ranges::max(depths) > kLongestCode) return huffmanLengths(counts, 2 * least);
  PerSymbol lengths;
  std::copy_n(depths.begin(), kSymbols, lengths.begin());
  return lengths;
}

std::array<Code, kSymbols> canonicalCodes(const PerSymbol& lengths) {
  std::array<Code, kSymbols> codes;
  for (unsigned length = 1, next = 0; length <= kLongestCode; ++length, next *= 2) {
    for (unsigned n = 0; n < kSymbols; ++n) {
      if (lengths[n] == length) codes[n] = reversed(next++, length);
    }
  }
  return codes;
}

/// Calls literal(byte) for the bytes around a row's words, and word(bytes, isNew, run) for each
/// word. `run` is the length of the run of repeats that ends there, or 0. In noisy pictures neither
/// can be predicted, so they are not branches.
template <class Literal, class Word>
void scanRow(Bytes row, const Literal& literal, const Word& word) {
  literal(row[0]);
  const std::size_t words = (row.size() - 1) / kWordBytes;
  const std::uint8_t* at = row.data() + 1;
  unsigned isRepeat = 0;
  unsigned run = 0;
  for (std::size_t n = 0; n < words; ++n, at += kWordBytes) {
    const unsigned isRepeated = n + 1 < words && std::memcmp(at, at + kWordBytes, kWordBytes) == 0;
    run += isRepeat;
    const unsigned ends = (isRepeated ^ 1U) | run / kLongestRun;
    word(at, isRepeat ^ 1U, run * ends);
    run *= ends ^ 1U;
    isRepeat = isRepeated;
  }
  for (const std::uint8_t byte : row.subspan(1 + words * kWordBytes)) literal(byte);
}

/// Some of the rows stand for all, and every symbol gets a code.
PerSymbol lengthsFor(Bytes rows, std::size_t rowBytes) {
  constexpr std::size_t kRowsPerSample = 5;
  std::array<PerSymbol, kWordBytes> inWords{};  // Apart, so that no count waits for the last.
  std::array<unsigned, kLongestRun + 1> runs{};
  for (std::size_t at = 0; at < rows.size(); at += kRowsPerSample * rowBytes) {
    scanRow(
        rows.subspan(at, rowBytes), [&](std::uint8_t byte) { ++inWords[0][byte]; },
        [&](const std::uint8_t* bytes, unsigned isNew, unsigned run) {
          for (unsigned n = 0; n < kWordBytes; ++n) inWords[n][bytes[n]] += isNew;
          ++runs[run];
        });
  }
  PerSymbol counts{};
  for (const PerSymbol& some : inWords)
    std::ranges::transform(some, counts, counts.begin(), std::plus());
  for (unsigned run = 1; run <= kLongestRun; ++run)
    counts[symbolOfLength(run * kWordBytes).first] += runs[run];
  const unsigned total = std::reduce(counts.begin(), counts.end());
  return huffmanLengths(counts, 1 + (total >> kLongestCode));
}

class BitWriter {
 public:
  /// It may write up to 8 bytes past its end().
  explicit BitWriter(std::uint8_t* start) : at_(start) {}

  void put(const Code& code) {
    pending_ = pending_.then(code);
    std::memcpy(at_, &pending_.bits, sizeof pending_.bits);
    at_ += pending_.length / 8;
    pending_ = {pending_.bits >> (pending_.length & ~7U), pending_.length % 8};
  }

  void padToByte() { put({0, (8 - pending_.length) % 8}); }

  [[nodiscard]] std::uint8_t* end() const { return at_; }

 private:
  std::uint8_t* at_;
  Code pending_;
};

/// Starts a block with these lengths, in which the bit 1 is a distance of one word.
void putHeader(const PerSymbol& lengths, BitWriter& writer) {
  constexpr std::array<unsigned, kWordBytes> kDistanceLengths{1, 0, 0, 1};
  constexpr unsigned kDynamicBlock = 0b100;
  constexpr unsigned kLengthSymbols = 19;
  constexpr unsigned kRepeatSymbols = 3;  // They come first, and are not used.
  writer.put({kDynamicBlock, 3});
  writer.put({kSymbols - 257, 5});
  writer.put({kDistanceLengths.size() - 1, 5});
  writer.put({kLengthSymbols - 4, 4});
  for (unsigned n = 0; n < kLengthSymbols; ++n) writer.put({n < kRepeatSymbols ? 0U : 4U, 3});
  for (const unsigned length : lengths) writer.put(reversed(length, 4));
  for (const unsigned length : kDistanceLengths) writer.put(reversed(length, 4));
}

}  // namespace

std::vector<std::uint8_t> deflateRuns(Bytes rows, std::size_t rowBytes) {
  const PerSymbol lengths = lengthsFor(rows, rowBytes);
  const std::array<Code, kSymbols> codes = canonicalCodes(lengths);
  std::array<Code, kLongestRun + 1> runCodes;
  for (unsigned run = 1; run <= kLongestRun; ++run) {
    const auto [symbol, extra] = symbolOfLength(run * kWordBytes);
    runCodes[run] = codes[symbol].then(extra).then({1, 1});
  }

  constexpr std::size_t kMostOverhead = 256;
  const Buffer<std::uint8_t> room(rows.size() * kLongestCode / 8 + kMostOverhead);
  BitWriter writer(room.data());
  putHeader(lengths, writer);
  for (std::size_t at = 0; at < rows.size(); at += rowBytes) {
    scanRow(
        rows.subspan(at, rowBytes), [&](std::uint8_t byte) { writer.put(codes[byte]); },
        [&](const std::uint8_t* bytes, unsigned isNew, unsigned run) {
          const Code word =
              codes[bytes[0]].then(codes[bytes[1]]).then(codes[bytes[2]].then(codes[bytes[3]]));
          writer.put(
              {word.bits * isNew | runCodes[run].bits, word.length * isNew + runCodes[run].length});
        });
  }
  // An empty stored block brings the stream to a whole byte.
  writer.put(codes[kEndOfBlock].then({0, 3}));
  writer.padToByte();
  writer.put({0xFFFF0000U, 32});
  return {room.data(), writer.end()};
}

}  // namespace marble3d
