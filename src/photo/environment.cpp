#include "photo/environment.h"

#include <numbers>
#include <numeric>

#include "photo/optics.h"

namespace marble3d {
namespace {

/// Steradians for each unit of a panorama's area, at a direction.
double spreadAt(const Vector& direction) {
  return 2 * math::square(std::numbers::pi) * std::hypot(direction.x(), direction.z());
}

}  // namespace

Environment::Environment(Panorama panorama) : panorama_(std::move(panorama)), cells_(512, 256) {
  std::vector<double> brightness;
  std::vector<double> steradians;
  for (PictureSize cell(0, 0); cell.y() < cells_.y(); ++cell.y()) {
    const Vector direction = Panorama::directionAt({0, (cell.y() + 0.5) / cells_.y()});
    Rgb inRow = Rgb::Zero();
    for (cell.x() = 0; cell.x() < cells_.x(); ++cell.x()) {
      const Rgb mean = meanOver(cell);
      brightness.push_back(mean.mean());
      steradians.push_back(spreadAt(direction) / cells_.prod());
      inRow += mean;
    }
    onGround_ +=
        inRow * static_cast<float>(steradians.back() * optics::diffuseDensity(direction.y()));
  }
  const double mean =
      std::inner_product(brightness.begin(), brightness.end(), steradians.begin(), 0.0) /
      (2 * kRadiansPerTurn);
  constexpr double kRounding = 1.001;
  chanceBefore_.push_back(0);
  for (std::size_t n = 0; n < brightness.size(); ++n)
    chanceBefore_.push_back(chanceBefore_.back() +
                            std::max(brightness[n] - kRounding * mean, 0.0) * steradians[n]);
  if (const double total = chanceBefore_.back(); total > 0) {
    for (double& chance : chanceBefore_) chance /= total;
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
  const std::size_t n = cell.y() * cells_.x() + cell.x();
  const double chance = chanceBefore_[n + 1] - chanceBefore_[n];
  return {direction, panorama_.at(place),
          chance * cells_.prod() / (spreadAt(direction) + math::kTiny)};
}

Environment::Arrival Environment::from(const Vector& direction) const {
  return arrival(Panorama::placeOf(direction), direction);
}

std::optional<Environment::Arrival> Environment::towardsLamp(Random& random) const {
  if (chanceBefore_.back() == 0) return std::nullopt;
  const auto n = static_cast<int>(std::ranges::upper_bound(chanceBefore_, random.unit()) -
                                  chanceBefore_.begin() - 1);
  const Eigen::Array2i cell(n % cells_.x(), n / cells_.x());
  const Eigen::Array2d within{random.unit(), random.unit()};
  const Eigen::Array2d place = (cell.cast<double>() + within) / cells_.cast<double>().array();
  return arrival(place, Panorama::directionAt(place));
}

}  // namespace marble3d
