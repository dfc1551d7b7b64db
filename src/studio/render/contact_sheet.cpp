#include "studio/render/contact_sheet.h"

#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkStdString.h>
#include <vtkTextProperty.h>
#include <vtkTextRenderer.h>

#include <algorithm>

#include "core/base/color.h"
#include "core/base/fail.h"

namespace marble3d {
namespace {

/// Centres a label in the bottom rows of a cell.
void drawLabel(Picture& cell, const std::string& label, Color background) {
  constexpr int kPointsPerInch = 72;
  const vtkNew<vtkTextProperty> font;
  font->SetFontSize(std::max(cell.size().minCoeff() / 18, 9));
  const vtkNew<vtkImageData> letters;
  PictureSize size;
  vtkTextRenderer* typesetter = vtkTextRenderer::GetInstance();
  if (typesetter == nullptr ||
      !typesetter->RenderString(font, vtkStdString(label), letters, size.data(), kPointsPerInch,
                                vtkTextRenderer::FreeType)) {
    fail("VTK could not draw the labels");
  }
  const bool onDark = background.alpha > 127 && luminance(background) < 0.2F;
  const LinearColor ink = toLinear(onDark ? Color{235, 235, 235} : Color{30, 30, 30});
  const int* extent = letters->GetExtent();
  const int left = std::max((cell.size().x() - size.x()) / 2, 0);
  for (int y = 0; y < std::min(size.y(), cell.size().y() - 2); ++y) {
    for (int x = 0; x < std::min(size.x(), cell.size().x()); ++x) {
      const float cover =
          letters->GetScalarComponentAsFloat(extent[0] + x, extent[2] + y, 0, 3) / 255;
      Color& pixel = cell.row(cell.size().y() - 3 - y)[left + x];
      if (cover > 0) pixel = toColor(cover * ink + (1 - cover) * toLinear(pixel));
    }
  }
}

}  // namespace

Picture contactSheet(const std::vector<std::string>& labels, const Camera& camera,
                     const std::function<Picture(std::size_t, const Camera&)>& render) {
  const auto count = static_cast<int>(labels.size());
  const auto columns = static_cast<int>(std::ceil(std::sqrt(count)));
  const int rows = (count + columns - 1) / columns;
  Camera cellCamera = camera;
  cellCamera.size = camera.size / columns;
  cellCamera.zoom *= 0.94;  // Room for the label.
  if (cellCamera.size.minCoeff() < 16)
    refuse("the picture is too small for {} seeds; raise `size`", count);

  Picture sheet({camera.size.x(), camera.size.y() * rows / columns});
  std::ranges::fill(sheet.pixels(), camera.background);
  for (int n = 0; n < count; ++n) {
    Picture cell = render(n, cellCamera);
    drawLabel(cell, labels[n], camera.background);
    const PictureSize corner = cell.size().cwiseProduct(PictureSize(n % columns, n / columns));
    for (int y = 0; y < cell.size().y(); ++y)
      std::ranges::copy(cell.row(y), &sheet.row(corner.y() + y)[corner.x()]);
  }
  return sheet;
}

}  // namespace marble3d
