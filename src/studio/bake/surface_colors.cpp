#include "studio/bake/surface_colors.h"

#include "core/base/parallel.h"
#include "core/sampling/bleeding.h"
#include "core/sampling/metallic_roughness.h"
#include "core/sampling/texels.h"

namespace marble3d {
namespace {

Color toLinearBytes(const LinearColor& value) {
  const auto bytes = (value * 255 + 0.5F).cast<std::uint8_t>().eval();
  return {bytes[0], bytes[1], bytes[2]};
}

/// Samples a texture as a slice is sampled: every centre, and then more points on edges.
template <class Image>
class TextureBaker {
 public:
  /// `toLevels` is how an 8-bit texture holds the values.
  TextureBaker(const CompiledScene& compiled, const UvLayout& layout,
               Color (*toLevels)(const LinearColor&))
      : compiled_(&compiled), layout_(&layout), toLevels_(toLevels) {}

  [[nodiscard]] Image bake(const Job& job) const {
    const int samples = compiled_->quality().samples;
    const PictureSize& size = layout_->size();
    Image centers(size);
    const SamplePattern even{evenSamples(std::max(samples, 1), true), samples == 0 ? 1.0 : 0.0};
    forEachBrick(size, job.part(0, samples == 0 ? 2 : 1),
                 [&](const VoxelBox& brick) { paint(texelsOf(brick), even, centers); });
    // Every mipmap then has the islands' own colours in its gutters, so no seam shows from afar.
    fillFromMipmaps(centers, [&](int x, int y) { return layout_->planeAt(x, y) != nullptr; });
    if (samples > 0) return centers;

    // Edges are found in 8 bits, so both kinds of texture refine the same texels.
    std::vector<Color> levels(centers.pixels().size());
    parallelFor(std::size_t{0}, levels.size(),
                [&](std::size_t n) { levels[n] = levelsOf(centers.pixels()[n]); });
    const Centers known{{Size::Zero(), {size.x(), size.y(), 1}}, levels};
    const SamplePattern fine = edgePattern();
    forEachBrick(size, job.part(1, 2), [&](const VoxelBox& brick) {
      std::vector<Texel> edges;
      for (const Size& cell : edgeCells(brick, known)) {
        if (const auto* plane = layout_->planeAt(cell.x(), cell.y()))
          edges.push_back({cell.x(), cell.y(), plane});
      }
      paint(edges, fine, centers);
    });
    return centers;
  }

 private:
  [[nodiscard]] static Color levelsOf(Color color) { return color; }
  [[nodiscard]] Color levelsOf(const FloatColor& color) const { return toLevels_(toLinear(color)); }
  void store(const LinearColor& mean, Color& texel) const { texel = toLevels_(mean); }
  static void store(const LinearColor& mean, FloatColor& texel) { texel = toFloatColor(mean); }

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

  void paint(const std::vector<Texel>& texels, const SamplePattern& pattern, Image& picture) const {
    sampleTexels(*compiled_, texels, pattern, [&](const Texel& texel, const LinearColor& mean) {
      store(mean, picture.row(texel.y)[texel.x]);
    });
  }

  const CompiledScene* compiled_;
  const UvLayout* layout_;
  Color (*toLevels_)(const LinearColor&);
};

/// `textures` gets its `colors`, `finishes` and `relief`.
template <class Image, class Textures>
void bakeInto(Textures& textures, const CompiledScene& compiled, const UvLayout& layout,
              const Job& job) {
  using Baker = TextureBaker<Image>;
  const MetallicRoughness finish(compiled.scene().inks());
  const bool isRaised = hasRelief(compiled.scene());
  const std::size_t passes = 1U + (finish.varies() ? 1 : 0) + (isRaised ? 1 : 0);
  Image colors = Baker(compiled, layout, toColor).bake(job.part(0, passes));
  bleedPaint(colors);
  textures.colors = std::move(colors);
  if (finish.varies())
    textures.finishes =
        Baker(compiled.mixing(finish.ofInks), layout, toLinearBytes).bake(job.part(1, passes));
  if (isRaised) {
    const auto planeAt = [&](int x, int y) { return layout.planeAt(x, y); };
    textures.relief = sampleSurface(compiled, layout.size(), planeAt, job.part(passes - 1, passes));
  }
}

}  // namespace

Material bakeTextures(const CompiledScene& compiled, const UvLayout& layout, const Job& job) {
  Material material = plainMaterial(compiled.scene());
  bakeInto<Picture>(material, compiled, layout, job);
  return material;
}

FloatTextures bakeFloatTextures(const CompiledScene& compiled, const UvLayout& layout,
                                const Job& job) {
  FloatTextures textures;
  bakeInto<FloatPicture>(textures, compiled.withFloatInks(), layout, job);
  return textures;
}

double greatestTranslucency(const Scene& scene) {
  return std::ranges::max(scene.inks(), {}, &Ink::translucency).translucency;
}

FloatPicture bakeTranslucency(const CompiledScene& compiled, const UvLayout& layout,
                              const Job& job) {
  const double greatest = greatestTranslucency(compiled.scene());
  std::vector<LinearColor> shares;
  for (const Ink& ink : compiled.scene().inks())
    shares.emplace_back(static_cast<float>(greatest > 0 ? ink.translucency / greatest : 0), 0, 0,
                        1);
  return TextureBaker<FloatPicture>(compiled.mixing(shares), layout, toLinearBytes).bake(job);
}

}  // namespace marble3d
