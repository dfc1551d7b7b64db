#include "studio/model/formats/ply_elements.h"

#include <cstring>
#include <map>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "studio/model/formats/words.h"

namespace marble3d {
namespace {

struct PlyType {
  std::size_t size;
  double (*read)(const char* bytes);
};

template <class T>
constexpr PlyType kPlyType{sizeof(T), [](const char* bytes) {
                             T value;
                             std::memcpy(&value, bytes, sizeof value);
                             return static_cast<double>(value);
                           }};

const std::map<std::string_view, PlyType>& plyTypes() {
  static const std::map<std::string_view, PlyType> all{
      {"char", kPlyType<std::int8_t>},     {"int8", kPlyType<std::int8_t>},
      {"uchar", kPlyType<std::uint8_t>},   {"uint8", kPlyType<std::uint8_t>},
      {"short", kPlyType<std::int16_t>},   {"int16", kPlyType<std::int16_t>},
      {"ushort", kPlyType<std::uint16_t>}, {"uint16", kPlyType<std::uint16_t>},
      {"int", kPlyType<std::int32_t>},     {"int32", kPlyType<std::int32_t>},
      {"uint", kPlyType<std::uint32_t>},   {"uint32", kPlyType<std::uint32_t>},
      {"int64", kPlyType<std::int64_t>},   {"uint64", kPlyType<std::uint64_t>},
      {"float", kPlyType<float>},          {"float32", kPlyType<float>},
      {"double", kPlyType<double>},        {"float64", kPlyType<double>}};
  return all;
}

class PlyParser {
 public:
  PlyParser(std::string_view bytes, const std::string& name) : name_(name), words_(bytes, name) {}

  PlyFile parse() && {
    readHeader();
    for (PlyElement& element : elements_) readRows(element);
    const std::string_view left = format_ == "ascii" ? words_.word() : data_;
    if (left.find_first_not_of(std::string_view(" \r\n\0", 4)) != std::string_view::npos)
      refuse("{}: has more data than its header counts, so it cannot be read safely", name_);
    return {std::move(elements_), std::move(textures_)};
  }

 private:
  [[nodiscard]] std::string typeNamed(std::string_view word) const {
    if (!plyTypes().contains(word))
      words_.refuseHere(
          fmt::format("{} is not a type that a PLY property can have", excerpt(word)));
    return std::string(word);
  }

  void readHeader() {
    if (lowercase(words_.word()) != "ply")
      refuse("{}: is not a PLY file, since it does not start with 'ply'", name_);
    for (std::string_view key; (key = words_.word()) != "end_header"; words_.restOfLine()) {
      if (key.empty()) words_.refuseHere("the header has no 'end_header'");
      if (key == "format") format_ = words_.wordOnLine();
      if (key == "comment" && lowercase(words_.wordOnLine()) == "texturefile")
        textures_.emplace_back(words_.restOfLine());
      if (key == "element") {
        elements_.push_back({std::string(words_.wordOnLine())});
        elements_.back().count = toCount(words_.toNumber(words_.wordOnLine()));
      }
      if (key != "property") continue;
      if (elements_.empty()) words_.refuseHere("this property comes before any element");
      PlyProperty& property = elements_.back().properties.emplace_back();
      std::string_view type = words_.wordOnLine();
      if (type == "list") {
        property.countType = typeNamed(words_.wordOnLine());
        type = words_.wordOnLine();
      }
      property.type = typeNamed(type);
      property.name = words_.wordOnLine();
    }
    if (format_ != "ascii" && format_ != "binary_little_endian" && format_ != "binary_big_endian")
      refuse("{}: has the unknown format {}", name_, excerpt(format_));
    words_.nextLine();
    data_ = words_.rest();
  }

  [[nodiscard]] std::size_t toCount(double number) const {
    if (!(number >= 0 && number <= limits::kMeshBytes) || number != std::floor(number))
      refuse("{}: is damaged, since it has the invalid count {}", name_, number);
    return static_cast<std::size_t>(number);
  }

  void readRows(PlyElement& element) {
    std::vector<std::pair<PlyType, std::optional<PlyType>>> types;
    for (const PlyProperty& property : element.properties) {
      types.emplace_back(plyTypes().at(property.type),
                         property.countType.empty()
                             ? std::nullopt
                             : std::optional(plyTypes().at(property.countType)));
    }
    for (std::size_t row = 0; row < element.count && !types.empty(); ++row) {
      const auto next = [&](const PlyType& type) {
        if (const std::optional<double> number = nextNumber(type)) return *number;
        refuse("{}: is cut short, after {} of the {} of {} that its header counts", name_, row,
               element.count, excerpt(element.name));
      };
      for (std::size_t n = 0; n < types.size(); ++n) {
        PlyProperty& property = element.properties[n];
        const auto& [type, countType] = types[n];
        for (std::size_t left = countType ? toCount(next(*countType)) : 1; left > 0; --left)
          property.numbers.push_back(next(type));
        if (countType) property.starts.push_back(property.numbers.size());
      }
    }
  }

  std::optional<double> nextNumber(const PlyType& type) {
    if (format_ == "ascii") {
      const std::string_view word = words_.word();
      return word.empty() ? std::nullopt : std::optional(words_.toNumber(word));
    }
    if (data_.size() < type.size) return std::nullopt;
    std::array<char, sizeof(double)> bytes{};
    data_.copy(bytes.data(), type.size);
    if (format_ == "binary_big_endian") std::ranges::reverse(std::span(bytes).first(type.size));
    data_.remove_prefix(type.size);
    return type.read(bytes.data());
  }

  std::string name_;
  WordReader words_;
  std::string_view format_;
  std::string_view data_;  ///< What is left of a binary file.
  std::vector<PlyElement> elements_;
  std::vector<std::string> textures_;
};

}  // namespace

const PlyProperty* PlyElement::find(std::initializer_list<std::string_view> names,
                                    bool isList) const {
  for (const PlyProperty& property : properties) {
    if (property.countType.empty() != isList && std::ranges::count(names, property.name) > 0)
      return &property;
  }
  return nullptr;
}

PlyFile readPlyElements(const std::filesystem::path& file) {
  std::string bytes = readBytes(file, limits::kMeshBytes);
  if (bytes.substr(0, 256).find("binary_") == std::string::npos)
    bytes = decodeTextIfAble(std::move(bytes));
  return PlyParser(bytes, utf8Of(file)).parse();
}

}  // namespace marble3d
