#include <charconv>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "io/files/references.h"
#include "studio/model/formats/model_builder.h"
#include "studio/model/formats/readers.h"
#include "studio/model/formats/words.h"

namespace marble3d {
namespace {

/// Reads as many numbers as there are, up to three. Exporters spell a missing one in many ways.
Vector looseNumbers(WordReader& words) {
  Vector numbers = Vector::Zero();
  for (double& number : numbers) {
    const std::string_view word = words.wordOnLine();
    if (!word.empty()) number = parseNumber(word).value_or(NAN);
  }
  return numbers;
}

void readMaterials(const std::filesystem::path& file, Model& model) {
  const Paths maps = mapsNamedIn(file, model.files.front());
  model.files.push_back(file);
  model.files.insert(model.files.end(), maps.begin(), maps.end());
  std::error_code error;
  if (std::filesystem::file_size(file, error) > limits::kSceneBytes) return;
  const std::string text = decodeTextIfAble(readBytes(file, limits::kSceneBytes));
  WordReader words(text, utf8Of(file));
  PartMaterial unused;
  PartMaterial* material = &unused;
  for (std::string_view key; !(key = words.word()).empty(); words.restOfLine()) {
    if (key == "newmtl") {
      const auto found =
          std::ranges::find(model.materials, words.restOfLine(), &PartMaterial::name);
      material = found == model.materials.end() ? &unused : &*found;
    } else if (key == "Kd") {
      const Vector color = looseNumbers(words);
      if (color.allFinite())
        material->color = toColor(color.homogeneous().cast<float>().array().min(1).max(0));
    } else if (isMapKey(key)) {
      material->hasMaps = true;
    }
  }
}

class ObjReader {
 public:
  explicit ObjReader(const std::filesystem::path& file)
      : file_(file), text_(decodeTextIfAble(readBytes(file, limits::kMeshBytes))), builder_(file) {}

  /// The vertices are read first, since a face may come before its own.
  Model read() && {
    WordReader words(text_, utf8Of(file_));
    for (std::string_view key; !(key = words.word()).empty(); words.restOfLine()) {
      if (key == "vt") uvs_.push_back(flipped(looseNumbers(words).head<2>()));
      if (key == "vn") normals_.push_back(looseNumbers(words));
      if (key != "v") continue;
      for (double& number : positions_.emplace_back()) number = words.toNumber(words.wordOnLine());
      if (!words.wordOnLine().empty() && !words.wordOnLine().empty())
        builder_.model.alsoHas("vertex colours");
    }
    words = WordReader(text_, utf8Of(file_));
    for (std::string_view key; !(key = words.word()).empty(); words.restOfLine())
      readStatement(key, words);
    Model model = std::move(builder_).finish();
    for (const std::string_view library : libraries_) {
      for (const std::filesystem::path& file : librariesNamed(library, file_))
        readMaterials(file, model);
    }
    return model;
  }

 private:
  void readStatement(std::string_view key, WordReader& words) {
    if (key == "v" || key == "vt" || key == "vn") {
      ++seen_.at(key == "v" ? 0 : key == "vt" ? 1 : 2);
    } else if (key == "f" || key == "fo") {
      polygon_.clear();
      for (std::string_view word; !(word = words.wordOnLine()).empty();)
        polygon_.push_back(cornerOf(word, words));
      builder_.add(polygon_);
    } else if (key == "o") {
      builder_.setObject(object_ = words.restOfLine());
    } else if (key == "g") {
      const std::string_view group = words.restOfLine();
      const bool isOwnName = !group.empty() && !object_.empty() && group != object_;
      builder_.setObject(isOwnName ? fmt::format("{}.{}", object_, group)
                                   : std::string(group.empty() ? object_ : group));
    } else if (key == "usemtl") {
      builder_.setMaterial(words.restOfLine());
    } else if (key == "mtllib") {
      libraries_.push_back(words.restOfLine());
    } else if (key == "l" || key == "p" || key == "curv") {
      builder_.add({});
    } else if (key == "surf") {
      words.refuseHere("this is a free-form surface; export the model as polygons");
    }
  }

  /// "v", "v/vt", "v//vn" or "v/vt/vn". A negative number counts back from here.
  [[nodiscard]] Corner cornerOf(std::string_view word, const WordReader& words) const {
    std::array<std::size_t, 3> indices{};
    const char* at = word.begin();
    for (std::size_t n = 0; n < 3; ++n) {
      std::int64_t number = 0;
      at = std::from_chars(at, word.end(), number).ptr;
      indices.at(n) = number < 0 ? seen_.at(n) + number : number - 1;
      if (at != word.end() && *at++ != '/')
        words.refuseHere(fmt::format("{} is not a corner of a face", excerpt(word)));
    }
    if (indices[0] >= positions_.size())
      words.refuseHere(fmt::format("the corner {} is not among the {} vertices", excerpt(word),
                                   positions_.size()));
    Corner corner{positions_[indices[0]]};
    if (indices[1] < uvs_.size()) corner.uv = uvs_[indices[1]];
    if (indices[2] < normals_.size()) corner.normal = normals_[indices[2]];
    return corner;
  }

  std::filesystem::path file_;
  std::string text_;
  ModelBuilder builder_;
  std::vector<Vector> positions_;
  std::vector<Uv> uvs_;
  std::vector<Vector> normals_;
  std::array<std::size_t, 3> seen_{};  ///< How many of each of those have come so far.
  std::vector<Corner> polygon_;
  std::vector<std::string_view> libraries_;
  std::string_view object_;
};

}  // namespace

Model readObj(const std::filesystem::path& file) { return ObjReader(file).read(); }

}  // namespace marble3d
