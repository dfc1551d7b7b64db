// A quicker way to run the formulas that sample noise or Voronoi diagrams.
#if defined(MARBLE3D_FIELD_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_FIELD_KERNEL_INL
#undef MARBLE3D_FIELD_KERNEL_INL
#else
#define MARBLE3D_FIELD_KERNEL_INL
#endif

#include "core/cpu/cluster_noise-inl.h"
#include "core/cpu/cluster_sites-inl.h"
#include "core/cpu/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Samples a field at many points, when the first pack asks for it.
class SharedFields {
 public:
  using Noise = FractalNoise<Pack<float>>;

  /// The points are named as in a batch's `live`.
  MARBLE3D_OP SharedFields(const Positions& positions, std::uint64_t bits)
      : positions_(&positions), bits_(bits) {}

  MARBLE3D_OP const Column& of(const Noise& noise, double size) {
    const int slot = noiseOwners_[0] == &noise || noiseOwners_[0] == nullptr ? 0 : 1;
    if (noiseOwners_[slot] != &noise) fill(noise, size, slot);
    return noises_[slot];
  }

  template <SiteLabels kAsked>
  MARBLE3D_OP const SiteColumns& of(const Voronoi<Pack<float>, kAsked>& diagram) {
    if (!hasSites_) fill(diagram);
    return sites_;
  }

 private:
  HWY_NOINLINE void fill(const Noise& noise, double size, int slot) {
    noiseOwners_[slot] = &noise;
    noises_[slot].fill(0);
    addNoise(noise, size, cluster(), noises_[slot]);
  }

  template <SiteLabels kAsked>
  HWY_NOINLINE void fill(const Voronoi<Pack<float>, kAsked>& diagram) {
    hasSites_ = true;
    findSites(diagram, cluster(), sites_);
  }

  const Cluster& cluster() {
    if (!cluster_) cluster_ = Cluster{positions_, bits_};
    return *cluster_;
  }

  alignas(64) std::array<Column, 2> noises_;
  SiteColumns sites_;
  const Positions* positions_;
  std::uint64_t bits_;
  std::optional<Cluster> cluster_;
  std::array<const Noise*, 2> noiseOwners_{};
  bool hasSites_ = false;
};

/// A pack whose formula may sample one Voronoi diagram and two noises: see steps::sample().
class FieldPoints : public Points<float> {
 public:
  MARBLE3D_OP FieldPoints(const Points<float>& points, SharedFields& fields)
      : Points(points), fields_(&fields) {}

  [[nodiscard]] MARBLE3D_OP Pack<float> sample(const SharedFields::Noise& noise,
                                               double size = SharedFields::Noise::kUnfaded) const {
    return get(fields_->of(noise, size));
  }

  template <SiteLabels kAsked>
  [[nodiscard]] MARBLE3D_OP Sites<Pack<float>> sample(
      const Voronoi<Pack<float>, kAsked>& diagram) const {
    return fields_->of(diagram).template get<kAsked>(*this);
  }

 private:
  SharedFields* fields_;
};

template <class Step>
class FieldKernel : public StepKernel<Step, float> {
 public:
  using StepKernel<Step, float>::StepKernel;

  MARBLE3D_ENTRY void apply(Batch<float>& batch, Direction /*direction*/) const final {
    SharedFields fields(batch.position, batch.live);
    for (const Points<float> points : Packs(batch, batch.live))
      this->formula().paint(FieldPoints(points, fields));
  }
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
