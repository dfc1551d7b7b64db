#include "core/cpu/cell_fit.h"

#include <Eigen/Cholesky>
#include <numbers>

#include "core/math/noise.h"

namespace marble3d::simd {
namespace {

using NodeRow = Eigen::Matrix<float, 1, kCellNodes>;

NodeCloud makeNodes() {
  NodeCloud nodes{};
  for (int n = 0; n < kCellNodes; ++n) {
    for (int axis = 0; axis < 3; ++axis) {
      // The lowest bit picks the even lattice or the odd one. The others are in Morton order.
      const int place = (n & 1) + 2 * (n >> (1 + axis) & 1) + 4 * (n >> (4 + axis) & 1);
      nodes[axis][n] = static_cast<float>(std::cos(std::numbers::pi * place / 7));
    }
  }
  return nodes;
}

/// A row for each term, and a column for each node.
Eigen::MatrixXd monomialsOf(int degree) {
  std::array<std::vector<Eigen::ArrayXd>, 3> powers;
  for (int axis = 0; axis < 3; ++axis) {
    const Eigen::ArrayXd at = NodeRow::Map(cellNodes()[axis].data()).transpose().cast<double>();
    powers[axis].emplace_back(Eigen::ArrayXd::Ones(kCellNodes));
    for (int n = 0; n < degree; ++n) powers[axis].emplace_back((powers[axis].back() * at).eval());
  }
  Eigen::MatrixXd monomials(termsOfDegree(degree), kCellNodes);
  int term = 0;
  for (int i = degree; i >= 0; --i) {
    for (int j = degree - i; j >= 0; --j) {
      for (int k = degree - i - j; k >= 0; --k)
        monomials.row(term++) = powers[0][i] * powers[1][j] * powers[2][k];
    }
  }
  return monomials;
}

CellFit makeFit(int degree) {
  const Eigen::MatrixXd monomials = monomialsOf(degree);
  const Eigen::MatrixXd solver = (monomials * monomials.transpose()).llt().solve(monomials);
  const auto setWeights = [](NodeSums& sums, int sum, const Eigen::VectorXd& weights) {
    for (int node = 0; node < kCellNodes; ++node)
      sums.weights[node / 4][4 * sum + node % 4] = static_cast<float>(weights[node]);
  };
  CellFit fit;
  fit.terms.resize((solver.rows() + NodeSums::kCount - 1) / NodeSums::kCount);
  for (int term = 0; term < solver.rows(); ++term)
    setWeights(fit.terms[term / NodeSums::kCount], term % NodeSums::kCount, solver.row(term));

  // Weighing anything by random signs gives its length, squared, on average.
  std::uint32_t draws = 0;
  for (int residual = 0; residual < NodeSums::kCount; ++residual) {
    Eigen::VectorXd signs(kCellNodes);
    for (double& sign : signs) sign = math::scramble(++draws) % 2 == 0 ? 1 : -1;
    signs /= std::sqrt(kCellNodes * NodeSums::kCount);
    setWeights(fit.residuals, residual, signs - monomials.transpose() * (solver * signs));
  }
  return fit;
}

}  // namespace

const NodeCloud& cellNodes() {
  static const NodeCloud nodes = makeNodes();
  return nodes;
}

const CellFit& CellFit::ofDegree(int degree) {
  static const std::vector<CellFit> fits = [] {
    std::vector<CellFit> all;
    for (int each = kLeastDegree; each <= kMostDegree; ++each) all.push_back(makeFit(each));
    return all;
  }();
  return fits[degree - kLeastDegree];
}

}  // namespace marble3d::simd
