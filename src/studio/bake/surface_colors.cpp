#include "studio/bake/surface_colors.h"

#include "core/base/parallel.h"
#include "core/sampling/bleeding.h"
#include "core/sampling/metallic_roughness.h"
#include "core/sampling/texels.h"

namespace marble3d {
namespace {

using Encoding = Color (*)(const LinearColor&);

Color toLinearBytes(const LinearColor& value) {
  const auto bytes = (value * 255 + 0.5F).cast<std::uint8_t>().eval();
  return {bytes[0], bytes[1], bytes[2]};
}

/// Samples a texture as a slice is sampled: every centre, and then more points on edges.
class TextureBaker {
 public:
  TextureBaker(const CompiledScene& compiled, const UvLayout& layout, Encoding encode)
      : compiled_(&compiled), layout_(&layout), encode_(encode) {}

  [[nodiscard]] Picture bake(const Job& job) const {
    const int samples = compiled_->quality().samples;
    const PictureSize& size = layout_->size();
    Picture centers(size);
    const SamplePattern even{evenSamples(std::max(samples, 1), true), samples == 0 ? 1.0 : 0.0};
    forEachBrick(size, job.part(0, samples == 0 ? 2 : 1),
                 [&](const VoxelBox& brick) { paint(texelsOf(brick), even, centers); });
    // Every mipmap then has the islands' own colours in its gutters, so no seam shows from afar.
    fillFromMipmaps(centers, [&](int x, int y) { return layout_->planeAt(x, y) != nullptr; });
    if (samples > 0) return centers;

    Picture smooth(size);
    std::ranges::copy(centers.pixels(), smooth.pixels().begin());
    const Centers known{{Size::Zero(), {size.x(), size.y(), 1}}, centers.pixels()};
    const SamplePattern fine = edgePattern();
    forEachBrick(size, job.part(1, 2), [&](const VoxelBox& brick) {
      std::vector<Texel> edges;
      for (const Size& cell : edgeCells(brick, known)) {
        if (const auto* plane = layout_->planeAt(cell.x(), cell.y()))
          edges.push_back({cell.x(), cell.y(), plane});
      }
      paint(edges, fine, smooth);
    });
    return smooth;
  }

 private:
  /// A brick's texels, in whole quads. A quad at the rim of a UV island extends the island's plane
  /// to its other corners.
  [[nodiscard]] std::vector<Texel> texelsOf(const VoxelBox& brick) const {
    const auto order = brickOrder(true);
    std::vector<Texel> texels;
    texels.reserve(order.size());
    for (std::size_t first = 0; first < order.size(); first += 4) {
      if (!isInBox(brick, brick.first + order[first])) continue;
      std::array<Texel, 4> quad{};
      const TexelPlane* any = nullptr;
      for (std::size_t n = 0; n < 4; ++n) {
        const Size cell = (brick.first + order[first + n]).cwiseMin(endOf(brick) - Size::Ones());
        quad.at(n) = {cell.x(), cell.y(), layout_->planeAt(cell.x(), cell.y())};
        if (any == nullptr) any = quad.at(n).plane;
      }
      if (any == nullptr) continue;
      for (const auto& [x, y, plane] : quad)
        texels.push_back({x, y, plane != nullptr ? plane : any});
    }
    return texels;
  }

  void paint(const std::vector<Texel>& texels, const SamplePattern& pattern,
             Picture& picture) const {
    sampleTexels(*compiled_, texels, pattern, [&](const Texel& texel, const LinearColor& mean) {
      picture.row(texel.y)[texel.x] = encode_(mean);
    });
  }

  const CompiledScene* compiled_;
  const UvLayout* layout_;
  Encoding encode_;
};

}  // namespace

Material bakeTextures(const CompiledScene& compiled, const UvLayout& layout, const Job& job) {
  const MetallicRoughness finish(compiled.scene().inks());
  Material material = plainMaterial(compiled.scene());
  const bool isRaised = hasRelief(compiled.scene());
  const std::size_t passes = 1U + (finish.varies() ? 1 : 0) + (isRaised ? 1 : 0);
  material.colors = TextureBaker(compiled, layout, toColor).bake(job.part(0, passes));
  bleedPaint(*material.colors);
  if (finish.varies())
    material.finishes = TextureBaker(compiled.mixing(finish.ofInks), layout, toLinearBytes)
                            .bake(job.part(1, passes));
  if (isRaised) {
    const auto planeAt = [&](int x, int y) { return layout.planeAt(x, y); };
    material.relief = sampleSurface(compiled, layout.size(), planeAt, job.part(passes - 1, passes));
  }
  return material;
}

}  // namespace marble3d
