// Least-squares polynomials on the cube [-1, 1]³, from one fixed set of nodes.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace marble3d::simd {

constexpr int kCellNodes = 128;

/// One number at each node.
using NodeColumn = std::array<float, kCellNodes>;

/// A vector at each node, a column for each axis.
using NodeCloud = std::array<NodeColumn, 3>;

/// A body-centred lattice of Chebyshev's extrema. It tells all polynomials of total degree 6 apart,
/// with half the nodes of a tensor grid. Nodes that are adjacent in the list are also close in
/// space.
const NodeCloud& cellNodes();

constexpr int termsOfDegree(int degree) { return (degree + 1) * (degree + 2) * (degree + 3) / 6; }

/// Eight weighted sums over the nodes. They are laid out to be found together: for each four nodes,
/// the weights of those in the first sum, then in the second, and so on.
struct alignas(64) NodeSums {
  static constexpr int kCount = 8;
  std::array<std::array<float, std::size_t{4} * kCount>, kCellNodes / 4> weights{};
};

/// Weights for the values at the nodes, which fit a polynomial of one total degree.
struct CellFit {
  static constexpr int kLeastDegree = 2;
  static constexpr int kMostDegree = 6;

  /// Each sum is a coefficient of u^i v^j w^k, in Horner's order: i falls from the degree, within
  /// each i so does j, and within each j so does k.
  std::vector<NodeSums> terms;

  /// Each sum is zero for a polynomial of this degree. The sum of their squares estimates the mean
  /// square of what the fit leaves over, for a small part of the work of fitting.
  NodeSums residuals;

  static const CellFit& ofDegree(int degree);
};

}  // namespace marble3d::simd
