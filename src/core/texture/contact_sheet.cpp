#include "core/texture/contact_sheet.h"

#include <algorithm>
#include <cmath>

#include "core/base/fail.h"
#include "core/texture/label.h"

namespace marble3d {
namespace {

void paste(const Picture& part, const PictureSize& corner, Picture& whole) {
  for (int y = 0; y < part.size().y(); ++y)
    std::ranges::copy(part.row(y), &whole.row(corner.y() + y)[corner.x()]);
}

}  // namespace

Picture ContactSheet::draw(
    const Job& job,
    const std::function<Picture(std::uint64_t, const PictureSize&, const Job&)>& drawCell) const {
  const auto columns = static_cast<int>(std::ceil(std::sqrt(count)));
  const int rows = (count + columns - 1) / columns;
  const PictureSize share = size / columns;
  if (share.minCoeff() < 16) refuse("the picture is too small for {} seeds; raise `size`", count);
  const int labelRows = hasLabelsBelow ? rowsOfLabel(share) : 0;
  const int margin = hasLabelsBelow ? 1 + share.minCoeff() / 100 : 0;
  const PictureSize framed = share + PictureSize(0, labelRows);

  Picture sheet({size.x(), size.y() * rows / columns + rows * labelRows});
  std::ranges::fill(sheet.pixels(), background);
  for (int n = 0; n < count; ++n) {
    Job own = job.part(n, count);
    if (n > 0) own.monitor.note = nullptr;
    Picture cell(framed);
    std::ranges::fill(cell.pixels(), background);
    const double shrunk = 1 - 2.0 * margin / share.minCoeff();
    const PictureSize inner = (shrunk * share.cast<double>()).array().round().cast<int>();
    paste(drawCell(firstSeed + n, inner, own), {(share.x() - inner.x()) / 2, margin}, cell);
    drawLabel(cell, fmt::format("seed {}", firstSeed + n), background);
    paste(cell, framed.cwiseProduct(PictureSize(n % columns, n / columns)), sheet);
  }
  return sheet;
}

}  // namespace marble3d
