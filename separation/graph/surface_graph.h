// The graph that a separator searches.
//
// For a node of the tree of cuts, shrink each child to a point: that is its surface graph. Any
// union of these points is nested with the tree. What lies outside the node is left implicit: each
// point has as much weight to the outside as its edges here leave of its degree.
#pragma once

#include <cstdint>
#include <vector>

namespace subtour {

template <class Number>
struct WeightedEdge {
  std::int32_t u;
  std::int32_t v;
  Number weight;
};

template <class Number>
struct SurfaceGraph {
  // False for the root of the tree, where a set and its complement are the same cut.
  bool has_outside = false;
  std::vector<std::int32_t> sizes;  // The number of cities in each point.
  std::vector<Number> degrees;
  std::vector<WeightedEdge<Number>> edges;  // Positive weights; a pair may come more than once.

  [[nodiscard]] std::int32_t node_count() const { return static_cast<std::int32_t>(sizes.size()); }
};

// Merges the points with equal labels, which run from 0 to count - 1. No pair has two edges in the
// result. O(size of the graph).
template <class Number>
[[nodiscard]] SurfaceGraph<Number> contract(const SurfaceGraph<Number>& graph,
                                            const std::vector<std::int32_t>& labels,
                                            std::int32_t count);

// The same graph with its outside, if it has one, as a last point that is larger than all the
// others together. Weight to that point is split into edges of at most 1.
[[nodiscard]] SurfaceGraph<double> with_explicit_outside(SurfaceGraph<double> graph);

}  // namespace subtour
