#include "studio/render/photo/denoise.h"

#include <Eigen/Cholesky>

#include "core/base/color.h"
#include "core/base/parallel.h"
#include "core/math/functions.h"

namespace marble3d {
namespace {

/// A constant, the offset across the picture, two colours and the normal.
using Guides = Eigen::Matrix<float, 12, 1>;

struct NoisyPixel {
  Rgb light;
  Rgb variance;  ///< A very rough estimate, which is good only as a mean over many.
  float coverage;
  float distance;
  Guides guides;

  [[nodiscard]] auto normal() const { return guides.tail<3>(); }
};

std::vector<NoisyPixel> noisyPixelsOf(const Film& film, Layer layer) {
  std::vector<NoisyPixel> pixels;
  pixels.reserve(film.pixels.size());
  for (const FilmPixel& sums : film.pixels) {
    const float each = 1 / static_cast<float>(std::max(sums.pathsOf(layer), 1));
    const float eachOnMesh = layer == Layer::floor ? 0 : each;
    Guides guides;
    guides << 1, 0, 0, eachOnMesh * sums.surfaceColor, eachOnMesh * sums.shallowColor,
        eachOnMesh * sums.normal;
    if (layer == Layer::floor) guides[3] = sums.roughShadow;
    const int most = layer == Layer::floor ? Film::kPathsForFloor : film.paths;
    pixels.push_back({sums.meanOf(layer),
                      ((sums.halvesOf(layer)[0] - sums.halvesOf(layer)[1]) * each).square(),
                      static_cast<float>(sums.pathsOf(layer)) / static_cast<float>(most),
                      eachOnMesh * sums.distance, guides});
  }
  return pixels;
}

class Denoiser {
 public:
  Denoiser(const Film& film, Layer layer)
      : film_(&film),
        block_(layer == Layer::gloss ? 3 : 6),
        noisy_(noisyPixelsOf(film, layer)),
        fitted_(noisy_.size(), LinearColor::Zero()),
        usualNoise_(noisy_.size()) {}

  std::vector<Rgb> run(const Job& job) {
    // Rows of blocks that are this far apart write to none of the same pixels.
    constexpr int kTurns = 2 * kBlocksInRadius + 1;
    for (int turn = 0; turn < kTurns; ++turn) {
      job.stopIfCancelled();
      parallelFor(0, (film_->size.y() / block_) / kTurns + 1,
                  [&](int n) { fitRow((n * kTurns + turn) * block_); });
    }
    for (std::size_t n = 0; n < noisy_.size(); ++n) {
      const float weight = std::max(fitted_[n][3], 1e-20F);
      fitted_[n] /= weight;
      usualNoise_[n] /= weight;
    }
    std::vector<Rgb> clean(noisy_.size());
    parallelFor(0, film_->size.y(), [&](int y) {
      for (int x = 0; x < film_->size.x(); ++x) clean[film_->indexOf(x, y)] = withDetail(x, y);
    });
    return clean;
  }

 private:
  static constexpr int kBlocksInRadius = 2;

  struct Neighbor {
    std::size_t index;
    float weight;
    Guides guides;
  };

  template <class Visit>
  void forEachWithin(int x, int y, int radius, const Visit& visit) const {
    for (int row = std::max(y - radius, 0); row <= std::min(y + radius, film_->size.y() - 1);
         ++row) {
      for (int column = std::max(x - radius, 0);
           column <= std::min(x + radius, film_->size.x() - 1); ++column)
        visit(film_->indexOf(column, row),
              Eigen::Vector2i(column - x, row - y).cast<float>().eval());
    }
  }

  /// Each block is fitted from its middle, and again from any pixel of another surface.
  void fitRow(int top) {
    constexpr float kWellFitted = 0.3F;
    std::vector<Neighbor> neighbors;
    for (int left = 0; left < film_->size.x(); left += block_) {
      for (int n = 0; n < block_ * block_; ++n) {
        const int x = left + (n + block_ / 2) % block_;
        const int y = top + (n / block_ + block_ / 2) % block_;
        if (x >= film_->size.x() || y >= film_->size.y()) continue;
        const std::size_t index = film_->indexOf(x, y);
        if (noisy_[index].coverage > 0 && (n == 0 || fitted_[index][3] < kWellFitted))
          fitAround(x, y, neighbors);
      }
    }
  }

  void fitAround(int x, int y, std::vector<Neighbor>& neighbors) {
    constexpr float kSameNormal = 0.35F;
    constexpr float kSameDistance = 0.08F;  // On the set.
    const NoisyPixel& middle = noisy_[film_->indexOf(x, y)];
    const auto radius = static_cast<float>(kBlocksInRadius * block_);
    neighbors.clear();
    Eigen::Matrix<float, 12, 12> products = Eigen::Matrix<float, 12, 12>::Zero();
    Eigen::Matrix<float, 12, 3> moments = Eigen::Matrix<float, 12, 3>::Zero();
    float noise = 0;
    float brightness = 0;
    forEachWithin(
        x, y, kBlocksInRadius * block_, [&](std::size_t index, const Eigen::Vector2f& offset) {
          const NoisyPixel& other = noisy_[index];
          const float apart =
              (other.normal() - middle.normal()).squaredNorm() / math::square(kSameNormal) +
              math::square((other.distance - middle.distance) / kSameDistance);
          const float weight = std::max(1 - offset.squaredNorm() / math::square(radius + 1), 0.0F) *
                               math::square(std::max(1 - apart / 2, 0.0F));
          if (weight == 0 || other.coverage == 0) return;
          Guides guides = other.guides - middle.guides;
          guides.head<3>() << 1, offset / (10 * radius);
          const Guides weighted = (weight * other.coverage) * guides;
          products.noalias() += weighted * guides.transpose();
          moments.noalias() += weighted * other.light.matrix().transpose();
          noise += weighted[0] * other.variance.mean();
          brightness += weighted[0] * std::abs(other.light.mean());
          neighbors.push_back({index, weight, guides});
        });
    // A ridge, from the belief that no guide changes the light by much more than all of it.
    const float total = products(0, 0);
    const float ridge = noise / total / math::square(std::max(2 * brightness / total, 1e-6F));
    products.diagonal().tail<11>().array() += ridge + 1e-6F * total;
    const Eigen::Matrix<float, 3, 12> slopes = products.ldlt().solve(moments).transpose();
    for (const auto& [index, weight, guides] : neighbors) {
      const Eigen::Vector3f light = slopes * guides;
      fitted_[index] += weight * LinearColor(light[0], light[1], light[2], 1);
      usualNoise_[index] += weight * 3 * noise / total;
    }
  }

  /// Such as the edge of a sharp shadow or of a lamp's reflection, which no guide explains.
  [[nodiscard]] Rgb withDetail(int x, int y) const {
    constexpr float kBeyondChance = 3;
    const std::size_t own = film_->indexOf(x, y);
    if (noisy_[own].coverage == 0) return Rgb::Zero();
    const auto missedAt = [&](std::size_t index) -> Rgb {
      return noisy_[index].light - fitted_[index].head<3>();
    };
    float missed = 0;
    float noise = 0;
    forEachWithin(x, y, 3, [&](std::size_t index, const Eigen::Vector2f& /*offset*/) {
      missed += noisy_[index].coverage * missedAt(index).square().sum();
      noise += noisy_[index].coverage * std::max(noisy_[index].variance.sum(), usualNoise_[index]);
    });
    return fitted_[own].head<3>() +
           std::max(1 - kBeyondChance * noise / std::max(missed, 1e-20F), 0.0F) * missedAt(own);
  }

  const Film* film_;
  int block_;  ///< Pixels between the middles of fits.
  std::vector<NoisyPixel> noisy_;
  // Weighted sums over the fits that reach each pixel. The weight is in the first's alpha.
  std::vector<LinearColor> fitted_;
  std::vector<float> usualNoise_;
};

}  // namespace

std::vector<Rgb> denoised(const Film& film, Layer layer, const Job& job) {
  return Denoiser(film, layer).run(job);
}

}  // namespace marble3d
