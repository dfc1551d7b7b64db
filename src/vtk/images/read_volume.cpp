#include "io/inputs/open_volume.h"

#include <expat.h>
#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>
#include <vtkUnsignedCharArray.h>
#include <vtkXMLDataParser.h>
#include <vtkXMLImageDataReader.h>
#include <vtkXMLPImageDataReader.h>

#include <fstream>

#include "core/base/fail.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/texture/stored_colors.h"
#include "io/files/part_files.h"
#include "io/host/input_file.h"
#include "io/system/file_stamps.h"
#include "io/system/paths.h"
#include "io/volumes/vtk_xml.h"
#include "vtk/images/vtk_messages.h"

// Releases of expat that lack this function do not need it.
extern "C" [[gnu::weak]] XML_Bool XML_SetReparseDeferralEnabled(XML_Parser, XML_Bool);  // NOLINT

namespace marble3d {
namespace {

/// Since its security updates, expat puts off parsing the last few bytes that it is given. VTK
/// never gives it more in a file with appended data, which is how most programs write them.
class PromptParser : public vtkXMLDataParser {
 public:
  PromptParser() { InitializeObjectBase(); }

 protected:
  /// VTK reads an array's values from the file, yet would keep a copy of them all.
  void CharacterDataHandler(const char* data, int length) override {
    const bool isValues =
        std::string_view(OpenElements[NumberOfOpenElements - 1]->GetName()) == "DataArray";
    if (!isValues) vtkXMLDataParser::CharacterDataHandler(data, length);
  }

  /// VTK would crash later on an array of no type.
  void EndElement(const char* name) override {
    if (std::string_view(name).ends_with("Array") &&
        OpenElements[NumberOfOpenElements - 1]->GetAttribute("type") == nullptr) {
      vtkErrorMacro("an array has no type");
      isSound_ = false;
    }
    vtkXMLDataParser::EndElement(name);
  }

  int ParseXML() override {
    if (XML_SetReparseDeferralEnabled != nullptr) {
      XML_SetReparseDeferralEnabled(static_cast<XML_Parser>(Parser), XML_FALSE);
    }
    return vtkXMLDataParser::ParseXML() != 0 && isSound_ ? 1 : 0;
  }

 private:
  bool isSound_ = true;
};

class ImageReader : public vtkXMLImageDataReader {
 public:
  ImageReader() { InitializeObjectBase(); }

 protected:
  void CreateXMLParser() override { XMLParser = new PromptParser; }
};

void checkEnds(const std::filesystem::path& file, std::string_view dataSet) {
  constexpr std::streamoff kGlance = 1024;
  std::ifstream stream = openInput(file);
  const std::streamoff size = std::max<std::streamoff>(stream.seekg(0, std::ios::end).tellg(), 0);
  const auto holds = [&](std::streamoff from, std::string_view words) {
    std::string text(std::min(size, kGlance), 0);
    stream.seekg(from).read(text.data(), std::ssize(text));
    return text.find(words) != std::string::npos;
  };
  if (size == 0) refuse("{}: is empty; write it again", utf8Of(file));
  if (!holds(0, "<VTKFile")) refuse("{}: is not a VTK XML file, or is cut short", utf8Of(file));
  if (!holds(std::max<std::streamoff>(size - kGlance, 0), "</VTKFile>")) {
    refuse("{}: is cut short; copy or write it again", utf8Of(file));
  }
  if (!holds(0, fmt::format("<{}", dataSet))) {
    refuse("{}: holds no {}; in ParaView, use Resample To Image", utf8Of(file), dataSet);
  }
}

/// From one string, or from the bytes of a long text.
std::optional<std::string> stringNamed(vtkFieldData& fields, const char* name) {
  if (auto* bytes = vtkUnsignedCharArray::SafeDownCast(fields.GetAbstractArray(name)))
    return std::string(bytes->GetPointer(0), bytes->GetPointer(0) + bytes->GetNumberOfValues());
  auto* array = vtkStringArray::SafeDownCast(fields.GetAbstractArray(name));
  if (array == nullptr || array->GetNumberOfValues() != 1) return std::nullopt;
  return array->GetValue(0);
}

/// The array named "color", or the active one, or the first that could be colours. Only the first
/// may be of floats, since three floats are usually a vector.
vtkDataArray* colorsAmong(vtkDataSetAttributes& data) {
  std::vector<vtkDataArray*> candidates{data.GetArray(kColorArray), data.GetScalars()};
  for (int n = 0; n < data.GetNumberOfArrays(); ++n) candidates.push_back(data.GetArray(n));
  for (vtkDataArray* candidate : candidates) {
    const int components = candidate != nullptr ? candidate->GetNumberOfComponents() : 0;
    if ((components == 3 || components == 4) &&
        (candidate->GetDataType() == VTK_UNSIGNED_CHAR ||
         (candidate->GetDataType() == VTK_FLOAT && candidate == candidates.front())))
      return candidate;
  }
  return nullptr;
}

Buffer<Color> toColors(vtkDataArray& array) {
  const Bytes bytes(static_cast<const std::uint8_t*>(array.GetVoidPointer(0)),
                    array.GetNumberOfValues() * array.GetDataTypeSize());
  return storedColors(bytes, array.GetNumberOfComponents(), array.GetDataType() == VTK_FLOAT);
}

class VolumeFile : public StoredVolume {
 public:
  explicit VolumeFile(const std::filesystem::path& file) {
    const bool inPieces = extensionOf(file) == ".pvti";
    checkEnds(file, inPieces ? "PImageData" : "ImageData");
    header_.name = utf8Of(file);
    const std::filesystem::path whole = fullPathOf(file);
    if (inPieces) header_.files = partsListedIn(whole);
    header_.files.insert(header_.files.begin(), whole);
    stamps_ = stampsOf(header_.files);
    reader_.TakeReference(inPieces ? static_cast<vtkXMLReader*>(vtkXMLPImageDataReader::New())
                                   : new ImageReader);
    reader_->SetFileName(utf8Of(whole).c_str());

    // The arrays and the field data come only with voxels, so ask for those of one cell.
    const VoxelBox points = readExtent();
    std::array<int, 6> corner = extentOf({points.first, points.count.cwiseMin(2)});
    run([&] { reader_->UpdateExtent(corner.data()); });
    describeArrays();
    describeGrid(points);
  }

  [[nodiscard]] const Header& header() const final { return header_; }

  [[nodiscard]] std::optional<Voxels> read() const final {
    const std::string& name = header_.name;
    const std::size_t count = cellCount({Size::Zero(), header_.size});
    const auto requireUnchanged = [&] {
      if (stampsOf(header_.files) != stamps_)
        refuse("{}: has changed since it was opened; open it again", name);
    };
    requireUnchanged();
    run([&] { reader_->UpdateWholeExtent(); });
    requireUnchanged();
    std::optional<Voxels> voxels;
    if (vtkDataArray* colors = colorsAmong(attributes())) {
      if (static_cast<std::size_t>(colors->GetNumberOfTuples()) != count)
        refuse("{}: is damaged: it has too few colours", name);
      voxels.emplace(header_.size, header_.bounds, toColors(*colors));
    }
    image().ReleaseData();
    return voxels;
  }

 private:
  [[nodiscard]] vtkImageData& image() const {
    return *vtkImageData::SafeDownCast(reader_->GetOutputAsDataSet());
  }

  [[nodiscard]] vtkDataSetAttributes& attributes() const {
    return *image().GetAttributes(inCells_ ? vtkDataObject::CELL : vtkDataObject::POINT);
  }

  /// Runs one pass of the reader, and turns what VTK reports into an exception.
  void run(const std::function<void()>& pass) const {
    const VtkMessages messages;
    try {
      pass();
    } catch (const std::exception&) {
      refuse("{}: is damaged: it gives sizes that are too large to hold", header_.name);
    }
    if (!messages.firstError().empty())
      refuse("{}: is damaged or incomplete: {}", header_.name, messages.firstError());
  }

  [[nodiscard]] VoxelBox readExtent() const {
    run([&] { reader_->UpdateInformation(); });
    std::array<int, 6> extent{};
    reader_->GetOutputInformation(0)->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(),
                                          extent.data());
    const Vector first(extent[0], extent[2], extent[4]);
    const Eigen::Array3d sides = (Vector(extent[1], extent[3], extent[5]) - first).array() + 1;
    VoxelBox points{first.cast<int>(), sides.max(0).min(1e9).cast<int>()};
    try {
      checkVolumeSize(points.count);
    } catch (const InputError& error) {
      refuse("{}: {}", header_.name, error.what());
    }
    return points;
  }

  void describeArrays() {
    inCells_ = colorsAmong(*image().GetPointData()) == nullptr &&
               colorsAmong(*image().GetCellData()) != nullptr;
    const vtkDataArray* colors = colorsAmong(attributes());
    header_.hasColors = colors != nullptr;
    for (int n = 0; n < attributes().GetNumberOfArrays(); ++n) {
      const char* name = attributes().GetArrayName(n);
      if (attributes().GetArray(n) != colors && name != nullptr)
        header_.otherArrays.push_back(excerpt(name));
    }
    vtkFieldData& fields = *image().GetFieldData();
    const auto scene = stringNamed(fields, vtk_xml::kScene);
    const auto settings = stringNamed(fields, vtk_xml::kSettings);
    if (scene && settings) header_.recipe = {*scene, *settings};
  }

  void describeGrid(const VoxelBox& points) {
    const Vector spacing(image().GetSpacing());
    const Vector first =
        Vector(image().GetOrigin()) + points.first.cast<double>().cwiseProduct(spacing);
    if (!(spacing.minCoeff() > 0) || !first.allFinite() || !spacing.allFinite() ||
        !image().GetDirectionMatrix()->IsIdentity()) {
      refuse("{}: its grid is turned, mirrored or flat; in ParaView, use Resample To Image",
             header_.name);
    }
    header_.size = inCells_ ? (points.count - Size::Ones()).cwiseMax(1) : points.count;
    header_.bounds.min = inCells_ ? first : first - spacing / 2;
    header_.bounds.max = header_.bounds.min + spacing.cwiseProduct(header_.size.cast<double>());
  }

  Header header_;
  std::vector<FileStamp> stamps_;
  bool inCells_ = false;
  vtkSmartPointer<vtkXMLReader> reader_;
};

}  // namespace

std::unique_ptr<const StoredVolume> openVolume(const std::filesystem::path& file) {
  return std::make_unique<VolumeFile>(file);
}

}  // namespace marble3d
