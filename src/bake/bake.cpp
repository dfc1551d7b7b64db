#include "bake/bake.h"

#include <tbb/parallel_for.h>

#include "bake/gutters.h"
#include "sampling/antialiasing.h"
#include "sampling/metallic_roughness.h"
#include "sampling/points.h"

namespace marble3d {
namespace {

using Encoding = Color (*)(const LinearColor&);

Color toLinearBytes(const LinearColor& value) {
  const auto bytes = (value * 255 + 0.5F).cast<std::uint8_t>().eval();
  return {bytes[0], bytes[1], bytes[2]};
}

/// The mean of each run of so many colours.
std::vector<LinearColor> meansOf(std::vector<LinearColor> colors, std::size_t run) {
  if (run == 1) return colors;
  std::vector<LinearColor> means(colors.size() / run, LinearColor::Zero());
  const LinearColor* next = colors.data();
  for (LinearColor& mean : means) {
    for (std::size_t n = 0; n < run; ++n) mean += *next++;
    mean /= static_cast<float>(run);
  }
  return means;
}

struct Texel {
  int x;
  int y;
  const UvLayout::TexelPlane* plane;
};

/// Samples a texture as a slice is sampled: every centre, and then more points on edges.
class TextureBaker {
 public:
  TextureBaker(const CompiledScene& compiled, const UvLayout& layout,
               std::span<const LinearColor> inks, Encoding encode)
      : compiled_(&compiled), layout_(&layout), inks_(inks), encode_(encode) {}

  [[nodiscard]] Picture bake(const Job& job) const {
    const int samples = compiled_->quality().samples;
    Picture centers(layout_->size());
    const std::vector<Vector> offsets = evenSamples(std::max(samples, 1), true);
    forEachBrick(layout_->size(), job.part(0, samples == 0 ? 2 : 1), [&](const Region& brick) {
      paint(texelsOf(brick), offsets, samples == 0 ? 1 : 0, centers);
    });
    fillGutters(centers, *layout_);
    if (samples > 0) return centers;

    Picture smooth(layout_->size());
    std::ranges::copy(centers.pixels(), smooth.pixels().begin());
    const std::vector<Vector> fine = finePixelSamples();
    forEachBrick(layout_->size(), job.part(1, 2), [&](const Region& brick) {
      paint(edgesOf(brick, centers), fine, kFinePixelQuadSide, smooth);
    });
    return smooth;
  }

 private:
  /// In whole quads. Those at the rim of an island borrow its plane for their other corners.
  [[nodiscard]] std::vector<Texel> texelsOf(const Region& brick) const {
    const auto order = brickOrder(true);
    std::vector<Texel> texels;
    texels.reserve(order.size());
    for (std::size_t first = 0; first < order.size(); first += 4) {
      if (!brick.contains(brick.first + order[first])) continue;
      std::array<Texel, 4> quad{};
      const UvLayout::TexelPlane* any = nullptr;
      for (std::size_t n = 0; n < 4; ++n) {
        const Size cell = (brick.first + order[first + n]).cwiseMin(brick.end() - Size::Ones());
        quad.at(n) = {cell.x(), cell.y(), layout_->planeAt(cell.x(), cell.y())};
        if (any == nullptr) any = quad.at(n).plane;
      }
      if (any == nullptr) continue;
      for (const auto& [x, y, plane] : quad)
        texels.push_back({x, y, plane != nullptr ? plane : any});
    }
    return texels;
  }

  /// The outermost texels have no neighbours to tell by, and count as edges.
  [[nodiscard]] std::vector<Texel> edgesOf(const Region& brick, const Picture& centers) const {
    const PictureSize& size = centers.size();
    std::vector<std::uint32_t> marks(brick.count(), 1);
    const int left = std::max(brick.first.x(), 1);
    const int right = std::min(brick.end().x(), size.x() - 1);
    for (int y = std::max(brick.first.y(), 1);
         y < std::min(brick.end().y(), size.y() - 1) && left < right; ++y) {
      markEdges(centers.row(y).subspan(left, right - left), {1, size.x(), 0},
                &marks[brick.indexOf({left, y, 0})]);
    }
    std::vector<Texel> edges;
    for (const Size& offset : brickOrder(true)) {
      const Size cell = brick.first + offset;
      if (!brick.contains(cell) || marks[brick.indexOf(cell)] == 0) continue;
      if (const auto* plane = layout_->planeAt(cell.x(), cell.y()))
        edges.push_back({cell.x(), cell.y(), plane});
    }
    return edges;
  }

  /// `quadSide` is in texels, or zero if the points are not in quads.
  void paint(const std::vector<Texel>& texels, const std::vector<Vector>& offsets, double quadSide,
             Picture& picture) const {
    if (texels.empty()) return;
    std::vector<Vector> points;
    points.reserve(texels.size() * offsets.size());
    for (const auto& [x, y, plane] : texels) {
      for (const Vector& offset : offsets)
        points.push_back(plane->at(x + 0.5 + offset.x(), y + 0.5 + offset.y()));
    }
    const UvLayout::TexelPlane& typical = *texels[texels.size() / 2].plane;
    const double texelSide = std::max(typical.perColumn.norm(), typical.perRow.norm());
    const std::vector<LinearColor> colors =
        meansOf(shade(*compiled_, points, {quadSide * texelSide, inks_}), offsets.size());
    for (std::size_t n = 0; n < texels.size(); ++n)
      picture.row(texels[n].y)[texels[n].x] = encode_(colors[n]);
  }

  const CompiledScene* compiled_;
  const UvLayout* layout_;
  std::span<const LinearColor> inks_;
  Encoding encode_;
};

}  // namespace

Material plainMaterial(const Scene& scene) {
  return {{},
          {},
          MetallicRoughness(scene.inks()).ofInks[SceneData::of(scene).background],
          std::ranges::any_of(scene.inks(), [](const Ink& ink) { return ink.color.alpha < 255; })};
}

Material bakeTextures(const Marble& marble, const UvLayout& layout, const Job& job) {
  const CompiledScene& compiled = CompiledScene::of(marble);
  const MetallicRoughness finish(marble.scene().inks());
  Material material = plainMaterial(marble.scene());
  material.colors = TextureBaker(compiled, layout, compiled.inks(), toColor)
                        .bake(job.part(0, finish.varies() ? 2 : 1));
  if (finish.varies()) {
    material.finishes =
        TextureBaker(compiled, layout, finish.ofInks, toLinearBytes).bake(job.part(1, 2));
  }
  return material;
}

void bakeVertexColors(const Marble& marble, Mesh& mesh, const Eigen::Affine3d& toScene,
                      double edge) {
  const CompiledScene& compiled = CompiledScene::of(marble);
  const int samples = compiled.quality().samples;
  const std::vector<Vector> offsets = evenSamples(samples == 0 ? 2 : samples, true);
  const double spacing = 0.6 * edge;  // Between vertices, once edges have been halved to fit.
  const double quadSide = samples == 0 ? spacing / 2 * toScene.linear().col(0).norm() : 0;
  mesh.colors.resize(mesh.positions.size());
  const tbb::blocked_range<std::size_t> vertices(0, mesh.positions.size(), kBatchSize);
  tbb::parallel_for(
      vertices,
      [&](const auto& some) {
        std::vector<Vector> points;
        for (std::size_t n = some.begin(); n != some.end(); ++n) {
          const Vector u = spacing * perpendicular(mesh.normals[n]);
          const Vector v = mesh.normals[n].cross(u);
          for (const Vector& offset : offsets)
            points.push_back(toScene * (mesh.positions[n] + offset.x() * u + offset.y() * v));
        }
        const std::vector<LinearColor> colors =
            meansOf(shade(compiled, points, {quadSide}), offsets.size());
        std::ranges::transform(colors, &mesh.colors[some.begin()], toColor);
      },
      tbb::simple_partitioner());
}

}  // namespace marble3d
