#include "studio/model/formats/fbx_records.h"

#include <algorithm>
#include <charconv>
#include <cstring>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "io/encoding/deflate.h"
#include "io/host/input_file.h"

namespace marble3d::fbx {
namespace {

constexpr std::string_view kBinaryStart = "Kaydara FBX Binary";

void requireVersion(double version, const std::string& name) {
  if (version < 7000) refuse("{}: is an FBX from before 2011; export it again, or as glTF", name);
}

void requireShallow(int depth, const std::string& name) {
  if (depth > limits::kNesting)
    refuse("{}: its records are nested past the limit of {} levels", name, limits::kNesting);
}

template <class Number>
Number numberFrom(const char* bytes) {
  Number number;
  std::memcpy(&number, bytes, sizeof number);
  return number;
}

/// Calls `use` with a zero of the type that a letter stands for. False if it stands for none.
template <class Use>
bool withNumberType(char letter, const Use& use) {
  switch (std::toupper(static_cast<unsigned char>(letter))) {
    case 'B':
    case 'C':
    case 'Z':
      return use(std::int8_t{}), true;
    case 'Y':
      return use(std::int16_t{}), true;
    case 'I':
      return use(std::int32_t{}), true;
    case 'L':
      return use(std::int64_t{}), true;
    case 'F':
      return use(float{}), true;
    case 'D':
      return use(double{}), true;
    default:
      return false;
  }
}

class BinaryParser {
 public:
  BinaryParser(std::string_view bytes, const std::string& name) : bytes_(bytes), name_(&name) {}

  Record parse() && {
    constexpr std::size_t kSignatureBytes = 23;
    constexpr std::uint32_t kFirstWideVersion = 7500;
    if (take(kSignatureBytes).back() != '\0')
      refuse("{}: is damaged, or big-endian; export it again, or as glTF", *name_);
    const auto version = next<std::uint32_t>();
    requireVersion(version, *name_);
    isWide_ = version >= kFirstWideVersion;
    Record root;
    readChildren(root, bytes_.size(), 0);
    return root;
  }

 private:
  [[noreturn]] void refuseDamage() const {
    refuse("{}: is cut short or damaged, at byte {}", *name_, at_);
  }

  std::string_view take(std::size_t count) {
    if (count > bytes_.size() - at_) refuseDamage();
    return bytes_.substr(std::exchange(at_, at_ + count), count);
  }

  template <class Number>
  Number next() {
    return numberFrom<Number>(take(sizeof(Number)).data());
  }

  std::size_t nextSize() { return isWide_ ? next<std::uint64_t>() : next<std::uint32_t>(); }

  /// A list of records ends with one that is all zeros.
  void readChildren(Record& parent, std::size_t parentEnd, int depth) {
    requireShallow(depth, *name_);
    while (at_ < parentEnd) {
      const std::size_t end = nextSize();
      const std::size_t count = nextSize();
      const std::size_t valueBytes = nextSize();
      const std::string_view name = take(next<std::uint8_t>());
      if (end == 0) return;
      if (end > parentEnd || end < at_ || valueBytes > end - at_) refuseDamage();
      const std::size_t valuesEnd = at_ + valueBytes;
      Record& record = parent.children.emplace_back(Record{name});
      while (record.values.size() < count && at_ < valuesEnd) record.values.push_back(nextValue());
      if (at_ > valuesEnd) refuseDamage();
      at_ = valuesEnd;
      readChildren(record, end, depth + 1);
      at_ = end;
    }
  }

  Value nextValue() {
    const char type = next<char>();
    if (type == 'S' || type == 'R') return {.bytes = take(next<std::uint32_t>())};
    Value value;
    const bool isKnown = withNumberType(type, [&]<class Number>(Number /*zero*/) {
      if (type >= 'a') {
        value.arrayType = type;
        value.count = next<std::uint32_t>();
        value.isCompressed = next<std::uint32_t>() != 0;
        value.bytes = take(next<std::uint32_t>());
      } else {
        const auto number = next<Number>();
        value.number = static_cast<double>(number);
        if constexpr (std::is_integral_v<Number>) value.id = +number;
      }
    });
    if (!isKnown) refuseDamage();
    return value;
  }

  std::string_view bytes_;
  const std::string* name_;
  std::size_t at_ = 0;
  bool isWide_ = false;
};

/// Reads `Name: value, "text", *2 { a: 1,2 }`, and any children in braces after that.
class TextParser {
 public:
  TextParser(std::string_view text, const std::string& name) : text_(text), name_(&name) {}

  Record parse() && {
    Record root;
    readChildren(root, 0);
    if (at_ < text_.size()) refuseHere("this brace closes nothing");
    requireVersion(root["FBXHeaderExtension"]["FBXVersion"].value(0).number, *name_);
    return root;
  }

 private:
  [[noreturn]] void refuseHere(std::string_view why) const {
    refuse("{}:{}: is not valid FBX: {}", *name_,
           1 + std::ranges::count(text_.substr(0, at_), '\n'), why);
  }

  /// Skips spaces, commas and comments. Gives zero at the end.
  char peek() {
    while ((at_ = std::min(text_.find_first_not_of(" \t\n,", at_), text_.size())) < text_.size()) {
      if (text_[at_] != ';') return text_[at_];
      at_ = text_.find('\n', at_);
    }
    return 0;
  }

  std::string_view upTo(char closer) {
    const std::size_t end = text_.find(closer, at_);
    if (end == std::string_view::npos) refuseHere("it is cut short");
    const std::size_t start = std::exchange(at_, end + 1);
    return text_.substr(start, end - start);
  }

  std::string_view nextWord() {
    const std::size_t end = std::min(text_.find_first_of(" \t\n,;:{}\"", at_), text_.size());
    if (end == at_) refuseHere("a name or a value is missing");
    const std::size_t start = std::exchange(at_, end);
    return text_.substr(start, end - start);
  }

  bool skip(char letter) { return peek() == letter && ++at_ > 0; }

  void readChildren(Record& parent, int depth) {
    requireShallow(depth, *name_);
    while (peek() != 0 && peek() != '}') {
      const bool isQuoted = skip('"');
      const std::string_view word = isQuoted ? upTo('"') : peek() == '{' ? "" : nextWord();
      if (!isQuoted && !word.empty() && skip(':')) {
        parent.children.push_back({word});
        continue;
      }
      if (parent.children.empty()) refuseHere("a record's name is missing");
      Record& record = parent.children.back();
      if (isQuoted || !word.empty()) {
        record.values.push_back(isQuoted ? Value{.bytes = word} : valueFrom(word));
      } else if (skip('{')) {
        readChildren(record, depth + 1);
        if (!skip('}')) refuseHere("it is cut short");
      }
    }
  }

  Value valueFrom(std::string_view word) {
    Value value{.bytes = word};
    if (!word.starts_with('*')) {
      std::from_chars(word.begin(), word.end(), value.id);
      value.number = parseNumber(word).value_or(NAN);
      return value;
    }
    std::from_chars(word.begin() + 1, word.end(), value.count);
    if (!skip('{')) refuseHere("an array has no braces");
    const std::string_view inside = upTo('}');
    value.bytes = inside.substr(inside.find(':') + 1);
    value.arrayType = '*';
    return value;
  }

  std::string_view text_;
  const std::string* name_;
  std::size_t at_ = 0;
};

std::vector<double> numbersInText(const Value& array) {
  std::vector<double> numbers;
  for (const std::string_view word : wordsOf(array.bytes, ", \t\n"))
    numbers.push_back(parseNumber(word).value_or(NAN));
  return numbers;
}

/// Empty if it is damaged.
std::vector<double> numbersInBinary(const Value& array) {
  std::vector<double> numbers;
  withNumberType(array.arrayType, [&]<class Number>(Number /*zero*/) {
    const std::size_t size = array.count * sizeof(Number);
    if (size > limits::kMeshBytes) return;
    const std::string inflated = array.isCompressed ? zlibDecompress(array.bytes, size) : "";
    const std::string_view bytes = array.isCompressed ? inflated : array.bytes;
    for (std::size_t at = 0; at < size && bytes.size() == size; at += sizeof(Number))
      numbers.push_back(static_cast<double>(numberFrom<Number>(&bytes[at])));
  });
  return numbers;
}

}  // namespace

const Record& Record::operator[](std::string_view child) const {
  static const Record nothing;
  const auto found = std::ranges::find(children, child, &Record::name);
  return found == children.end() ? nothing : *found;
}

RecordFile::RecordFile(const std::filesystem::path& file)
    : name_(utf8Of(file)), bytes_(readBytes(file, limits::kMeshBytes)) {
  if (bytes_.starts_with(kBinaryStart)) {
    root_ = BinaryParser(bytes_, name_).parse();
  } else {
    bytes_ = decodeTextIfAble(std::move(bytes_));
    std::ranges::replace(bytes_, '\r', ' ');
    root_ = TextParser(bytes_, name_).parse();
  }
}

std::vector<double> RecordFile::numbersOf(const Record& record) const {
  const Value array = record.value(0);
  std::vector<double> numbers;
  if (array.arrayType == 0) {
    for (const Value& value : record.values) numbers.push_back(value.number);
    return numbers;
  }
  numbers = array.arrayType == '*' ? numbersInText(array) : numbersInBinary(array);
  if (numbers.size() != array.count) {
    refuse("{}: is damaged: its {} should be {} numbers, but {} can be read", name_,
           excerpt(record.name), array.count, numbers.size());
  }
  return numbers;
}

}  // namespace marble3d::fbx
