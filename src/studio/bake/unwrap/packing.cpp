// Charts are packed on a grid of cells that are a power of two in size, each with a margin of one
// cell. So down to the mipmap whose texels are the cells, no filter blends two charts.
#include "studio/bake/unwrap/packing.h"

#include <bit>
#include <map>
#include <numeric>
#include <utility>

#include "core/base/parallel.h"

namespace marble3d {
namespace {

/// The cells of a row from `first` up to `end`.
struct Run {
  int first;
  int end;
};

/// The cells that a chart and its margin take, with its hollows along each row filled.
struct Footprint {
  std::vector<Run> rows;
  int width = 0;
  Eigen::Affine2d placement;  ///< From the chart to these cells.

  [[nodiscard]] int height() const { return static_cast<int>(rows.size()); }

  [[nodiscard]] Footprint upsideDown() const {
    Footprint turned{{rows.rbegin(), rows.rend()}, width, placement};
    for (Run& row : turned.rows) row = {width - row.end, width - row.first};
    turned.placement.prescale(-1.0).pretranslate(Point2(width, height()));
    return turned;
  }
};

using Outline = std::vector<std::array<Point2, 2>>;

Footprint footprintOf(const Outline& outline, const Point2& size, double scale, bool isUpright) {
  constexpr double kMargin = 1;
  Footprint print{{}, 0, Eigen::Affine2d::Identity()};
  const Point2 extent = scale * (isUpright ? size.reverse() : size).eval();
  const Point2 cells = (extent.array() + 2 * kMargin).ceil();
  print.placement.translate(cells / 2).scale(scale);
  if (isUpright) print.placement.rotate(Eigen::Matrix2d{{0, -1}, {1, 0}});
  print.placement.translate(-size / 2);
  print.width = static_cast<int>(cells.x());
  print.rows.assign(static_cast<std::size_t>(cells.y()), {print.width - 1, 0});

  for (const auto& [from, to] : outline) {
    Point2 top = print.placement * from;
    Point2 bottom = print.placement * to;
    if (top.y() > bottom.y()) std::swap(top, bottom);
    const double drop = bottom.y() - top.y();
    const int end = std::min(static_cast<int>(std::ceil(bottom.y() + kMargin)), print.height());
    for (int y = std::max(static_cast<int>(top.y() - kMargin), 0); y < end; ++y) {
      const double enters = drop > 0 ? std::clamp((y - kMargin - top.y()) / drop, 0.0, 1.0) : 0;
      const double leaves = drop > 0 ? std::clamp((y + 1 + kMargin - top.y()) / drop, 0.0, 1.0) : 1;
      const auto [low, high] = std::minmax(
          {top.x() + enters * (bottom.x() - top.x()), top.x() + leaves * (bottom.x() - top.x())});
      Run& row = print.rows[y];
      row.first = std::clamp(static_cast<int>(low - kMargin), 0, row.first);
      row.end = std::clamp(static_cast<int>(std::ceil(high + kMargin)), row.end, print.width);
    }
  }
  for (Run& row : print.rows) row.end = std::max(row.end, row.first + 1);
  return print;
}

/// The free cells of a texture.
class Sheet {
 public:
  explicit Sheet(const PictureSize& size)
      : width_(size.x()), rows_(size.y(), {{0, size.x()}}), widest_(size.y(), size.x()) {}

  /// The first place from the top, and then from the left, at which it ends by row `end`.
  std::optional<PictureSize> firstPlace(const Footprint& print, int end) {
    // Rows that had no room for one chart have hardly any for the next of about its size.
    const auto sizeClass = [](int cells) { return static_cast<int>(6 * std::log2(cells)); };
    int unshared = 0;
    int& y = taken_ < kSearchedInFull
                 ? unshared
                 : searched_[{sizeClass(print.width), sizeClass(print.height())}];
    int culprit = print.height() / 2;
    for (; y + print.height() <= end; ++y) {
      if (const auto x = firstColumn(print, y, culprit)) return PictureSize(*x, y);
    }
    return std::nullopt;
  }

  void take(const Footprint& print, const PictureSize& place) {
    ++taken_;
    for (int y = 0; y < print.height(); ++y) {
      const Run taken{place.x() + print.rows[y].first, place.x() + print.rows[y].end};
      std::vector<Run>& runs = rows_[place.y() + y];
      const auto run = std::ranges::lower_bound(runs, taken.end, {}, &Run::end);
      runs.insert(run + 1, {taken.end, std::exchange(run->end, taken.first)});
      std::erase_if(runs, [](const Run& left) { return left.end - left.first < kNarrowest; });
      int& widest = widest_[place.y() + y] = 0;
      for (const Run& left : runs) widest = std::max(widest, left.end - left.first);
    }
  }

 private:
  static constexpr int kSearchedInFull = 64;  ///< The first and largest charts.
  static constexpr int kNarrowest = 3;        ///< The least width of a footprint, with its margins.

  /// Moves right past whatever is in the way, until all the rows fit. The `culprit`, which is the
  /// row that was in the way last, is tried first.
  std::optional<int> firstColumn(const Footprint& print, int y, int& culprit) const {
    int x = 0;
    for (int fitting = 0, row = culprit; fitting < print.height(); ++fitting) {
      const auto [first, end] = print.rows[row];
      const int moved = widest_[y + row] < end - first
                            ? width_
                            : firstFree(y + row, x + first, end - first) - first;
      if (moved > x) {
        culprit = row;
        if (moved + print.width > width_) return std::nullopt;
        fitting = 0;
        x = moved;
      }
      if (++row == print.height()) row = 0;
    }
    return x + print.width <= width_ ? std::optional(x) : std::nullopt;
  }

  [[nodiscard]] int firstFree(int y, int from, int length) const {
    for (auto run = std::ranges::lower_bound(rows_[y], from + length, {}, &Run::end);
         run != rows_[y].end(); ++run) {
      if (run->end - run->first >= length) return std::max(run->first, from);
    }
    return 2 * width_;
  }

  int width_;
  int taken_ = 0;
  std::vector<std::vector<Run>> rows_;
  std::vector<int> widest_;
  std::map<std::pair<int, int>, int>
      searched_;  ///< The next row, by the size classes of a footprint.
};

class Packer {
 public:
  Packer(const Surface& surface, std::span<const Chart> charts)
      : charts_(charts), order_(charts.size()) {
    for (const Chart& chart : charts) {
      Outline& outline = outlines_.emplace_back();
      for (const std::uint32_t side : chart.rim) {
        outline.push_back({chart.flat(surface.cornerAt(side)),
                           chart.flat(surface.cornerAt(Adjacency::next(side)))});
      }
    }
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater(),
                             [&](std::size_t n) { return charts[n].size.sum(); });
  }

  /// Large charts first, each as near to the top as it goes in any of four turns.
  [[nodiscard]] std::optional<Packing> attempt(const PictureSize& size, int cell,
                                               double texelsPerUnit) const {
    const PictureSize cells = size / cell;
    Sheet sheet(cells);
    Packing packing{std::vector<Eigen::Affine2d>(charts_.size()), texelsPerUnit, 2 * cell};
    for (const std::size_t n : order_) {
      std::optional<std::pair<Footprint, PictureSize>> best;
      int end = cells.y();
      for (const bool isUpright : {false, true}) {
        const Footprint print =
            footprintOf(outlines_[n], charts_[n].size, texelsPerUnit / cell, isUpright);
        for (const Footprint& turned : {print, print.upsideDown()}) {
          const std::optional<PictureSize> place = sheet.firstPlace(turned, end);
          if (!place) continue;
          best = {turned, *place};
          end = place->y() + turned.height() - 1;
        }
      }
      if (!best) return std::nullopt;
      const auto& [print, place] = *best;
      sheet.take(print, place);
      packing.placements[n] = print.placement;
      packing.placements[n].pretranslate(place.cast<double>()).prescale(static_cast<double>(cell));
    }
    return packing;
  }

 private:
  std::span<const Chart> charts_;
  std::vector<std::size_t> order_;
  std::vector<Outline> outlines_;
};

/// The scale at which the charts and their gutters would take this many texels.
double scaleToFill(std::span<const Chart> charts, int cell, double texels) {
  const double gap = 3.0 * cell;  // Two margins, and half a cell of rounding beyond each.
  double area = 0;
  double lengths = 0;
  for (const Chart& chart : charts) {
    area += chart.area;
    lengths += chart.size.sum();
  }
  const double left = texels - gap * gap * static_cast<double>(charts.size());
  if (left <= 0) return 0;
  return 2 * left / (gap * lengths + std::sqrt(std::pow(gap * lengths, 2) + 4 * area * left));
}

/// A 512th of the texture, or less if gutters would then take more than a third of it.
int chooseCell(std::span<const Chart> charts, const PictureSize& size) {
  const double texels = size.cast<double>().prod();
  const double withNoGutters = scaleToFill(charts, 0, texels);
  int cell = static_cast<int>(
      std::bit_floor(std::max(2U, static_cast<unsigned>(std::sqrt(texels)) / 512)));
  while (cell > 1 && std::pow(scaleToFill(charts, cell, texels) / withNoGutters, 2) < 0.67)
    cell /= 2;
  return cell;
}

}  // namespace

std::optional<Packing> pack(const Surface& surface, std::span<const Chart> charts,
                            const PictureSize& size, const Job& job) {
  const int cell = chooseCell(charts, size);
  const Packer packer(surface, charts);
  double tooLarge = scaleToFill(charts, cell, size.cast<double>().prod());
  for (const Chart& chart : charts) {
    const Point2 room(size.maxCoeff() - 2 * cell, size.minCoeff() - 2 * cell);
    tooLarge = std::min(tooLarge, (room.array() / chart.size.array().max(1e-300)).minCoeff());
  }

  // Each round tries two scales at once, between one that fits and one that does not.
  constexpr double kCloseEnough = 0.985;
  const double hopeless = tooLarge / 16;
  std::optional<Packing> best;
  while (tooLarge > hopeless && (!best || best->texelsPerUnit < kCloseEnough * tooLarge)) {
    job.stopIfCancelled();
    const double step = (tooLarge - (best ? best->texelsPerUnit : 0.76 * tooLarge)) / 3;
    const std::array scales{tooLarge - step, tooLarge - 2 * step};
    std::array<std::optional<Packing>, 2> results;
    parallelFor(0, 2, [&](int n) { results.at(n) = packer.attempt(size, cell, scales.at(n)); });
    for (int n = 0; n < 2; ++n) {
      if (results.at(n)) {
        best = std::move(results.at(n));
        break;
      }
      tooLarge = scales.at(n);
    }
  }
  return best;
}

}  // namespace marble3d
