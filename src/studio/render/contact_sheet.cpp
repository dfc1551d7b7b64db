#include "studio/render/contact_sheet.h"

#include <algorithm>
#include <cmath>

#include "core/base/fail.h"
#include "core/texture/label.h"

namespace marble3d {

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
