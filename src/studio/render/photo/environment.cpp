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
    total += chances_.back();
  }
  if (total == 0) return;
  for (float& chance : chances_) chance /= static_cast<float>(total);
  aimAtLamps();
}

/// So many fixed directions are as good as fresh ones, which would take a search and trigonometry.
void Environment::aimAtLamps() {
  constexpr std::size_t kAims = 2048;
  const double total = std::accumulate(chances_.begin(), chances_.end(), 0.0);
  double below = 0;
  for (int n = 0; n < cells_.prod(); ++n) {
    below += chances_[n] * (kAims / total);
    while (static_cast<double>(aims_.size()) + 0.5 < below) {
      const Eigen::Array2d spread = static_cast<double>(aims_.size() + 1) * kEvenSteps;
      const Eigen::Array2d place = (Eigen::Array2i(n % cells_.x(), n / cells_.x()).cast<double>() +
                                    spread - spread.floor()) /
                                   cells_.cast<double>().array();
      aims_.push_back(arrival(place, Panorama::directionAt(place)));
    }
  }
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

const Environment::Arrival* Environment::towardsLamp(double pick) const {
  if (aims_.empty()) return nullptr;
  return &aims_[std::min(static_cast<std::size_t>(pick * static_cast<double>(aims_.size())),
                         aims_.size() - 1)];
}

}  // namespace marble3d
