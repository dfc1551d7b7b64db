#include "studio/render/photo/environment.h"

#include <numeric>

#include "studio/render/photo/optics.h"

namespace marble3d {

Environment::Environment(Panorama panorama)
    : panorama_(std::move(panorama)),
      cells_(std::clamp(panorama_.size.y() / 2, 128, 1024) * PictureSize(2, 1)) {
  std::vector<double> brightness;
  std::vector<double> steradians;
  for (PictureSize cell(0, 0); cell.y() < cells_.y(); ++cell.y()) {
    const Vector direction = Panorama::directionAt({0, (cell.y() + 0.5) / cells_.y()});
    Rgb inRow = Rgb::Zero();
    for (cell.x() = 0; cell.x() < cells_.x(); ++cell.x()) {
      const Rgb mean = meanOver(cell);
      brightness.push_back(mean.mean());
      steradians.push_back(Panorama::spreadAt(direction) / cells_.prod());
      inRow += mean;
    }
    onGround_ +=
        inRow * static_cast<float>(steradians.back() * optics::diffuseDensity(direction.y()));
  }
  const double mean =
      std::inner_product(brightness.begin(), brightness.end(), steradians.begin(), 0.0) /
      (2 * kRadiansPerTurn);
  constexpr double kRounding = 1.001;
  double total = 0;
  for (int n = 0; n < cells_.prod(); ++n) {
    chances_.push_back(
        static_cast<float>(std::max(brightness[n] - kRounding * mean, 0.0) * steradians[n]));
    if (chances_.back() == 0) continue;
    lamps_.push_back(n);
    chanceUpTo_.push_back(total += chances_.back());
  }
  for (const int lamp : lamps_) chances_[lamp] /= static_cast<float>(total);
}

Rgb Environment::meanOver(const PictureSize& cell) const {
  const int side = std::max(2, 2 * panorama_.size.x() / cells_.x());
  Rgb sum = Rgb::Zero();
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x)
      sum += panorama_.at((cell.cast<double>().array() + Eigen::Array2d(x + 0.5, y + 0.5) / side) /
                          cells_.cast<double>().array());
  }
  return sum / static_cast<float>(side * side);
}

Environment::Arrival Environment::arrival(const Eigen::Array2d& place,
                                          const Vector& direction) const {
  const Eigen::Array2i cell =
      (place * cells_.cast<double>().array()).cast<int>().min(cells_.array() - 1);
  const double chance = chances_[cell.y() * cells_.x() + cell.x()];
  return {direction, panorama_.at(place),
          chance * cells_.prod() / (Panorama::spreadAt(direction) + math::kTiny)};
}

Environment::Arrival Environment::from(const Vector& direction) const {
  return arrival(Panorama::placeOf(direction), direction);
}

std::optional<Environment::Arrival> Environment::towardsLamp(double pick, Random& random) const {
  if (lamps_.empty()) return std::nullopt;
  const int n = lamps_[std::ranges::lower_bound(chanceUpTo_, pick * chanceUpTo_.back()) -
                       chanceUpTo_.begin()];
  const Eigen::Array2i cell(n % cells_.x(), n / cells_.x());
  const Eigen::Array2d within{random.unit(), random.unit()};
  const Eigen::Array2d place = (cell.cast<double>() + within) / cells_.cast<double>().array();
  return arrival(place, Panorama::directionAt(place));
}

}  // namespace marble3d
