#include "io/volumes/read_vti.h"

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/texture/stored_colors.h"
#include "io/encoding/vtk_array.h"
#include "io/encoding/xml_file.h"
#include "io/host/input_file.h"
#include "io/system/file_stamps.h"
#include "io/system/paths.h"
#include "io/volumes/vtk_xml.h"

namespace marble3d {
namespace {

std::string_view attributeOf(const XmlAttributes& attributes, std::string_view name) {
  const auto found = attributes.find(name);
  return found != attributes.end() ? found->second : "";
}

class OwnVti : public StoredVolume {
 public:
  explicit OwnVti(const std::filesystem::path& file) {
    std::ignore = openInput(file);  // It says why a file cannot be read.
    header_.name = utf8Of(file);
    header_.files = {fullPathOf(file)};
    stamps_ = stampsOf(header_.files);
    const auto texts = textsOf({vtk_xml::kScene, vtk_xml::kSettings},
                               [&](std::string_view element, const XmlAttributes& attributes) {
                                 describe(element, attributes);
                               });
    if (!isOurs() || texts.size() < 2) return;
    const auto stringOf = [&](const char* name) {
      std::string text =
          bytesIn(texts.at(name), limits::kSceneBytes + 2 * limits::kScenePicturesBytes);
      if (text.ends_with('\0')) text.pop_back();
      return text;
    };
    header_.recipe = {stringOf(vtk_xml::kScene), stringOf(vtk_xml::kSettings)};
  }

  [[nodiscard]] bool isOurs() const { return pieces_ == 1 && !isForeign_; }
  [[nodiscard]] const Header& header() const final { return header_; }

  [[nodiscard]] std::optional<Voxels> read() const final {
    if (!header_.hasColors) return std::nullopt;
    const auto texts = textsOf({kColorArray}, [](std::string_view, const XmlAttributes&) {});
    if (stampsOf(header_.files) != stamps_)
      refuse("{}: has changed since it was opened; open it again", header_.name);
    const std::size_t size =
        cellCount({Size::Zero(), header_.size}) * components_ * (isFloat_ ? sizeof(float) : 1);
    const std::string bytes = bytesIn(texts.at(kColorArray), size);
    if (bytes.size() != size) refuseAsDamaged();
    return Voxels(header_.size, header_.bounds,
                  storedColors(bytesOf(bytes), components_, isFloat_));
  }

 private:
  using Texts = std::map<std::string, std::string, std::less<>>;

  [[noreturn]] void refuseAsDamaged() const {
    refuse("{}: is damaged or cut short; copy or write it again", header_.name);
  }

  /// The base64 of those of these arrays that the file has. `see` is given every element.
  [[nodiscard]] Texts textsOf(const std::vector<std::string_view>& names,
                              const decltype(XmlVisitor::start)& see) const {
    Texts texts;
    std::string* kept = nullptr;
    const auto start = [&](std::string_view element, const XmlAttributes& attributes) {
      see(element, attributes);
      const std::string_view name = attributeOf(attributes, "Name");
      kept = std::ranges::count(names, name) > 0 ? &texts[std::string(name)] : nullptr;
    };
    const auto add = [&](std::string_view text) {
      if (kept != nullptr) kept->append(text);
    };
    // Appended data is no XML, so a file that has it only seems to be damaged.
    if (!visitXml(header_.files.front(), {start, add, [&] { kept = nullptr; }}) && !isForeign_)
      refuseAsDamaged();
    return texts;
  }

  [[nodiscard]] std::string bytesIn(const std::string& text, std::size_t most) const {
    std::optional<std::string> bytes = vtk_xml::decodeArray(text, isCompressed_, most);
    if (!bytes) refuseAsDamaged();
    return std::move(*bytes);
  }

  void describe(std::string_view element, const XmlAttributes& attributes) {
    const auto has = [&](std::string_view name, std::string_view value) {
      return attributeOf(attributes, name) == value;
    };
    if (element == "VTKFile") {
      isCompressed_ = has("compressor", "vtkZLibDataCompressor");
      isForeign_ = !has("type", "ImageData") || !has("header_type", "UInt64") ||
                   !has("byte_order", "LittleEndian") || !(isCompressed_ || has("compressor", ""));
    } else if (element == "ImageData") {
      isForeign_ = isForeign_ || attributes.contains("Direction");
      describeGrid(attributes);
    } else if (element == "Piece") {
      ++pieces_;
    } else if (element.ends_with("Array")) {
      isForeign_ = isForeign_ || !has("format", "binary");
      const bool isColors = has("Name", kColorArray) &&
                            (has("type", "UInt8") || has("type", "Float32")) &&
                            (has("NumberOfComponents", "3") || has("NumberOfComponents", "4"));
      if (isColors) {
        header_.hasColors = true;
        isFloat_ = has("type", "Float32");
        components_ = has("NumberOfComponents", "3") ? 3 : 4;
      }
      if (pieces_ > 0 && !isColors)
        header_.otherArrays.push_back(excerpt(attributeOf(attributes, "Name")));
    }
  }

  template <int kCount>
  [[nodiscard]] Eigen::Vector<double, kCount> numbersIn(std::string_view text) const {
    const std::vector<std::string_view> words = split(text, ' ');
    if (words.size() != kCount) refuseAsDamaged();
    Eigen::Vector<double, kCount> numbers;
    for (int n = 0; n < kCount; ++n) numbers[n] = parseNumber(words[n]).value_or(NAN);
    if (!numbers.allFinite()) refuseAsDamaged();
    return numbers;
  }

  void describeGrid(const XmlAttributes& attributes) {
    const Eigen::Vector<double, 6> extent = numbersIn<6>(attributeOf(attributes, "WholeExtent"));
    const Vector spacing = numbersIn<3>(attributeOf(attributes, "Spacing"));
    const Vector first(extent[0], extent[2], extent[4]);
    const Eigen::Array3d sides = (Vector(extent[1], extent[3], extent[5]) - first).array() + 1;
    if (sides.minCoeff() < 1 || sides.maxCoeff() > limits::kSide || spacing.minCoeff() <= 0)
      refuseAsDamaged();
    header_.size = sides.cast<int>();
    header_.bounds.min =
        numbersIn<3>(attributeOf(attributes, "Origin")) + first.cwiseProduct(spacing) - spacing / 2;
    header_.bounds.max = header_.bounds.min + spacing.cwiseProduct(header_.size.cast<double>());
  }

  Header header_;
  std::vector<FileStamp> stamps_;
  int pieces_ = 0;
  int components_ = 4;  ///< Of the colours.
  bool isFloat_ = false;
  bool isCompressed_ = false;
  bool isForeign_ = false;
};

}  // namespace

std::unique_ptr<const StoredVolume> openOwnVti(const std::filesystem::path& file) {
  auto volume = std::make_unique<const OwnVti>(file);
  return volume->isOurs() ? std::move(volume) : nullptr;
}

}  // namespace marble3d
