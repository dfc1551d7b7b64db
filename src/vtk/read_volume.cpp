#include "vtk/read_volume.h"

#include <expat.h>
#include <vtkCellData.h>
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

#include "base/fail.h"
#include "base/input_file.h"
#include "base/text.h"
#include "formats/vtk_xml.h"
#include "system/memory.h"
#include "vtk/vtk_messages.h"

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
  if (size == 0) refuse("{}: is empty; write it again", file.string());
  if (!holds(0, "<VTKFile")) refuse("{}: is not a VTK XML file, or is cut short", file.string());
  if (!holds(std::max<std::streamoff>(size - kGlance, 0), "</VTKFile>")) {
    refuse("{}: is cut short; copy or write it again", file.string());
  }
  if (!holds(0, fmt::format("<{}", dataSet))) {
    refuse("{}: holds no {}; in ParaView, use Resample To Image", file.string(), dataSet);
  }
}

std::optional<std::string> stringNamed(vtkFieldData& fields, const char* name) {
  auto* array = vtkStringArray::SafeDownCast(fields.GetAbstractArray(name));
  if (array == nullptr || array->GetNumberOfValues() != 1) return std::nullopt;
  return array->GetValue(0);
}

/// The array named "color", or the active one, or the first that could be colours.
vtkUnsignedCharArray* colorsAmong(vtkDataSetAttributes& data) {
  std::vector<vtkDataArray*> candidates{data.GetArray(kColorArray), data.GetScalars()};
  for (int n = 0; n < data.GetNumberOfArrays(); ++n) candidates.push_back(data.GetArray(n));
  for (vtkDataArray* candidate : candidates) {
    auto* bytes = vtkUnsignedCharArray::SafeDownCast(candidate);
    const int components = bytes != nullptr ? bytes->GetNumberOfComponents() : 0;
    if (components == 3 || components == 4) return bytes;
  }
  return nullptr;
}

Voxels toVoxels(vtkImageData& image, const std::string& name) {
  const Vector spacing(image.GetSpacing());
  const int* extent = image.GetExtent();
  const Vector first(extent[0], extent[2], extent[4]);
  Grid grid{Vector(image.GetOrigin()) + first.cwiseProduct(spacing), spacing.asDiagonal()};
  if (!(spacing.minCoeff() > 0) || !grid.origin.allFinite() || !spacing.allFinite() ||
      !image.GetDirectionMatrix()->IsIdentity()) {
    refuse("{}: its grid is turned, mirrored or flat; in ParaView, use Resample To Image", name);
  }
  Region all{Size::Zero(), Size(image.GetDimensions())};
  vtkUnsignedCharArray* array = colorsAmong(*image.GetPointData());
  if (array == nullptr) {
    array = colorsAmong(*image.GetCellData());
    all.size = (all.size - Size::Ones()).cwiseMax(1);
    grid.origin += spacing / 2;
  }
  if (array == nullptr || static_cast<std::size_t>(array->GetNumberOfTuples()) != all.count()) {
    refuse("{}: has no colours; they must be an array of UInt8 with 3 or 4 components", name);
  }

  const auto own = vtkSmartPointer<vtkImageData>::New();
  const std::span<Color> colors = allocateColors(*own, grid, all);
  const int components = array->GetNumberOfComponents();
  const std::uint8_t* from = array->GetPointer(0);
  for (Color& color : colors) {
    color = {from[0], from[1], from[2], components == 4 ? from[3] : Color().alpha};
    from += components;
  }
  return Voxels(own);
}

}  // namespace

bool isVolumeFile(const std::filesystem::path& file) {
  return extensionOf(file) == ".vti" || extensionOf(file) == ".pvti";
}

VolumeFile::VolumeFile(const std::filesystem::path& file) : name_(file.string()) {
  const bool inPieces = extensionOf(file) == ".pvti";
  checkEnds(file, inPieces ? "PImageData" : "ImageData");
  reader_.TakeReference(inPieces ? static_cast<vtkXMLReader*>(vtkXMLPImageDataReader::New())
                                 : new ImageReader);
  reader_->SetFileName(name_.c_str());
  read([&] { reader_->UpdateInformation(); });

  std::array<int, 6> extent{};
  reader_->GetOutputInformation(0)->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(),
                                        extent.data());
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double side = 1.0 + extent.at(2 * axis + 1) - extent.at(2 * axis);
    points_[static_cast<int>(axis)] = static_cast<int>(std::clamp(side, 0.0, 1e9));
    extent.at(2 * axis + 1) = extent.at(2 * axis);
  }
  try {
    checkVolumeSize(points_);
  } catch (const InputError& error) {
    refuse("{}: {}", name_, error.what());
  }

  // Field data comes only with voxels, so ask for one.
  read([&] { reader_->UpdateExtent(extent.data()); });
  vtkFieldData& fields = *reader_->GetOutputAsDataSet()->GetFieldData();
  const auto scene = stringNamed(fields, vtk_xml::kScene);
  const auto settings = stringNamed(fields, vtk_xml::kSettings);
  if (scene && settings) recipe_ = {*scene, *settings};
}

Voxels VolumeFile::readVoxels(const Job& job) const {
  announceMemory(name_, Region{Size::Zero(), points_}.count() * 2 * sizeof(Color), job);
  read([&] { reader_->UpdateWholeExtent(); });
  vtkImageData& image = *vtkImageData::SafeDownCast(reader_->GetOutputAsDataSet());
  Voxels voxels = toVoxels(image, name_);
  image.ReleaseData();
  return voxels;
}

void VolumeFile::read(const std::function<void()>& pass) const {
  const VtkMessages messages;
  try {
    pass();
  } catch (const std::exception&) {
    refuse("{}: is damaged: it gives sizes that are too large to hold", name_);
  }
  if (!messages.firstError().empty()) {
    refuse("{}: is damaged or incomplete: {}", name_, messages.firstError());
  }
}

}  // namespace marble3d
