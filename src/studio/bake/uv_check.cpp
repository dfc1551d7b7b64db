#include "studio/bake/uv_check.h"

#include <fmt/core.h>

namespace marble3d {
namespace {

/// A stretch is a texel's longer side on the surface, over what it would be if the surface filled
/// the texture evenly. UVs are weak if more than a share of the surface passes one of these.
struct StretchLimit {
  double stretch;
  double share;
};
constexpr std::array<StretchLimit, 3> kStretchLimits{{{4, 0.33}, {8, 0.02}, {32, 0.002}}};

/// Past the last stretch the marble is smeared or flat. Less of that than the first share goes
/// unseen, and more than the second is a fault.
constexpr double kUnseenCollapse = 0.0001;
constexpr double kMostCollapse = 0.01;

/// A share of the texels.
constexpr double kToleratedOverlap = 0.001;

struct UvMeasures {
  double uvArea = 0;                                      ///< Where the texture has 1.
  std::array<double, kStretchLimits.size()> stretched{};  ///< The share past each limit.
  bool wraps = false;
  bool repeatsInFace = false;
};

UvMeasures measure(const Mesh& mesh) {
  const double area = mesh.area();
  UvMeasures found;
  for (const Triangle& triangle : mesh.triangles) {
    Eigen::AlignedBox2d box;
    for (const std::uint32_t corner : triangle) box.extend(mesh.uvs[corner]);
    found.repeatsInFace = found.repeatsInFace || box.sizes().maxCoeff() > 1 + 2 * kUvSlack;
    found.wraps =
        found.wraps || box.min().minCoeff() < -kUvSlack || box.max().maxCoeff() > 1 + kUvSlack;
    found.uvArea += std::abs(uvAreaOf(mesh, triangle));

    // The greater eigenvalue of the metric is the square of the greatest stretch.
    const Eigen::Matrix<double, 3, 2> slopes = slopesOf(mesh, triangle);
    const Eigen::Matrix2d metric = slopes.transpose() * slopes / area;
    const double stretch =
        std::sqrt(metric.trace() / 2 + std::hypot((metric(0, 0) - metric(1, 1)) / 2, metric(0, 1)));
    const double share = mesh.areaOf(triangle).norm() / area;
    for (std::size_t n = 0; n < kStretchLimits.size(); ++n) {
      if (!(stretch <= kStretchLimits.at(n).stretch)) found.stretched.at(n) += share;
    }
  }
  return found;
}

}  // namespace

UvCheck::UvCheck(const Mesh& mesh, const PictureSize& size) {
  if (mesh.uvs.empty()) {
    fault = "it has no UVs";
    return;
  }
  const UvMeasures found = measure(mesh);
  wraps = found.wraps;
  const auto describe = [](double share) {
    return fmt::format("its UVs are tiny or collapsed on {:.3g}% of it", 100 * share);
  };
  for (std::size_t n = 0; n < kStretchLimits.size(); ++n) {
    if (found.stretched.at(n) > kStretchLimits.at(n).share)
      weakness = describe(found.stretched.at(n));
  }
  if (weakness.empty() && found.stretched.back() > kUnseenCollapse)
    blemish = describe(found.stretched.back());
  if (found.stretched.back() > kMostCollapse) fault = weakness;
  if (found.repeatsInFace)
    fault = "its UVs go outside the range 0 to 1, so that the texture repeats within a face";
  if (!fault.empty()) return;

  // Drawing many layers would take long, and their area already tells. The back of a sheet is one.
  if (found.uvArea <= 2.01) layout.emplace(mesh, size);
  if (!layout || layout->overlap() > kToleratedOverlap) {
    fault = fmt::format("its UVs {}overlap, so one texel would need two colours",
                        wraps ? "go outside the range 0 to 1 and, once wrapped, " : "");
    layout.reset();
  } else if (layout->overlap() > 0) {
    blemish = fmt::format(
        "its UVs overlap in {:.2g}% of their texels, each of which can show only one of the "
        "overlapping surfaces",
        100 * layout->overlap());
  }
}

void UvCheck::sayDrawbacks(const std::string& name, const Job& job) const {
  for (const std::string& drawback : {weakness, blemish}) {
    if (!drawback.empty())
      job.say(fmt::format("{}: {}; a model that is baked with `unwrap` has better UVs", name,
                          drawback));
  }
}

}  // namespace marble3d
