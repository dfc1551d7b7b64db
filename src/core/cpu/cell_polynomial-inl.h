// Fitting and evaluating the polynomials of cell_fit.h, a pack at a time.
#if defined(MARBLE3D_CELL_POLYNOMIAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_CELL_POLYNOMIAL_INL
#undef MARBLE3D_CELL_POLYNOMIAL_INL
#else
#define MARBLE3D_CELL_POLYNOMIAL_INL
#endif

#include "core/cpu/cell_fit.h"
#include "core/cpu/cell_route.h"
#include "core/cpu/points-inl.h"
#include "core/cpu/shuffles-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

MARBLE3D_OP Pack3<float> transformed(const AffineMap& map, const Pack3<float>& p) {
  const auto row = [&](int n) HWY_ATTR {
    return mulAdd(p.z, map(n, 2), mulAdd(p.y, map(n, 1), mulAdd(p.x, map(n, 0), map(n, 3))));
  };
  return {row(0), row(1), row(2)};
}

/// One axis at a time fits in the registers of AVX2.
template <int kDegree>
MARBLE3D_OP Pack<float> evaluateTerms(const Eigen::Vector3f* term, int axis,
                                      const Pack3<float>& at) {
  Pack<float> sum = (*term++)[axis];
#pragma GCC unroll 8
  for (int i = kDegree - 1; i >= 0; --i) {
    Pack<float> inV = (*term++)[axis];
#pragma GCC unroll 8
    for (int j = kDegree - i - 1; j >= 0; --j) {
      Pack<float> inW = (*term++)[axis];
#pragma GCC unroll 8
      for (int k = kDegree - i - j; k > 0; --k) inW = mulAdd(inW, at.z, (*term++)[axis]);
      inV = mulAdd(inV, at.y, inW);
    }
    sum = mulAdd(sum, at.x, inV);
  }
  return sum;
}

/// A leg's polynomial, at points of its cube.
template <int kDegree = CellFit::kMostDegree>
MARBLE3D_OP Pack3<float> displacementBy(const Leg& leg, const Pack3<float>& at) {
  if constexpr (kDegree > CellFit::kLeastDegree) {
    if (leg.degree < kDegree) return displacementBy<kDegree - 1>(leg, at);
  }
  const Eigen::Vector3f* terms = leg.terms.data();
  return {evaluateTerms<kDegree>(terms, 0, at), evaluateTerms<kDegree>(terms, 1, at),
          evaluateTerms<kDegree>(terms, 2, at)};
}

/// `packAt` is given the first node of each pack.
template <class PackAt>
MARBLE3D_ENTRY NodeCloud cloudOf(const PackAt& packAt) {
  NodeCloud cloud;
  for (int first = 0; first < kCellNodes; first += kWidth<float>) {
    const Pack3<float> pack = packAt(first);
    pack.x.store(&cloud[0][first]);
    pack.y.store(&cloud[1][first]);
    pack.z.store(&cloud[2][first]);
  }
  return cloud;
}

inline NodeCloud transformed(const AffineMap& map, const NodeCloud& cloud) {
  return cloudOf([&](int first) HWY_ATTR { return transformed(map, packOf(cloud, first)); });
}

MARBLE3D_ENTRY inline Eigen::Vector3f weigh(const NodeColumn& weights, const NodeCloud& values) {
  Pack3<float> sum(0, 0, 0);
  for (int first = 0; first < kCellNodes; first += kWidth<float>)
    sum = sum + Pack<float>::load(&weights[first]) * packOf(values, first);
  return {sumOf(sum.x), sumOf(sum.y), sumOf(sum.z)};
}

/// Calls use(sums) with packs that hold all the sums, each in four points in a row.
template <class Use>
MARBLE3D_OP void forEachPackOfSums(const NodeSums& all, const NodeCloud& values, const Use& use) {
  for (int first = 0; first < 4 * NodeSums::kCount; first += kWidth<float>) {
    Floats3 sum(0, 0, 0);
    for (int node = 0; node < kCellNodes; node += 4) {
      const auto quad = [&](int axis) HWY_ATTR { return Floats::loadQuad(&values[axis][node]); };
      sum = mulAdd(Floats::load(&all.weights[node / 4][first]), Floats3(quad(0), quad(1), quad(2)),
                   sum);
    }
    use(Floats3(sumOverQuads(sum.x), sumOverQuads(sum.y), sumOverQuads(sum.z)));
  }
}

/// About the RMS distance between these values and the polynomial that fits them best.
MARBLE3D_ENTRY inline double errorOfFit(int degree, const NodeCloud& values) {
  Floats squares = 0;
  forEachPackOfSums(CellFit::ofDegree(degree).residuals, values,
                    [&](const Floats3& sums) HWY_ATTR { squares = dotPlus(sums, sums, squares); });
  return std::sqrt(sumOf(squares) / 4);
}

MARBLE3D_ENTRY inline std::vector<Eigen::Vector3f> fittedTerms(int degree,
                                                               const NodeCloud& values) {
  const std::vector<NodeSums>& all = CellFit::ofDegree(degree).terms;
  std::vector<Eigen::Vector3f> terms(all.size() * NodeSums::kCount);
  auto term = terms.begin();
  for (const NodeSums& some : all) {
    forEachPackOfSums(some, values, [&](const Floats3& sums) HWY_ATTR {
      std::array<std::array<float, kWidth<float>>, 3> lanes;
      sums.x.store(lanes[0].data());
      sums.y.store(lanes[1].data());
      sums.z.store(lanes[2].data());
      for (int n = 0; n < kWidth<float>; n += 4) *term++ = {lanes[0][n], lanes[1][n], lanes[2][n]};
    });
  }
  return terms;
}

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
