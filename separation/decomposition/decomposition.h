// A fractional 2-factor as a convex combination of vertices of its polytope (Benoit, chapter 3).
//
// Her three enhancements apply: edges at 1 are the same in every vertex; each component of the
// fractional edges is decomposed alone, and the results are merged; and a component that is an odd
// cycle of half-edges is its own decomposition. Where she solves two LPs for each vertex, this
// peels: take any vertex of the smallest face that holds the point, and remove as much of it as
// leaves the rest in that face. That fixes at least one more edge.
#pragma once

#include <cstdint>
#include <vector>

#include "separation/decomposition/face_vertex.h"
#include "separation/graph/surface_graph.h"

namespace subtour {

class Decomposition {
 public:
  // Requires no outside, degrees of 2, and weights of at most 1.
  explicit Decomposition(const SurfaceGraph<double>& point);

  // The vertices are in descending order of weight. The weights are positive and add up to 1.
  [[nodiscard]] std::int32_t size() const { return static_cast<std::int32_t>(shares_.size()); }
  [[nodiscard]] double weight(std::int32_t vertex) const {
    return shares_[vertex].end - shares_[vertex].start;
  }
  // Has an entry for each edge of the point.
  [[nodiscard]] Halves vertex(std::int32_t vertex) const;

  // The vertices of one component, laid end to end over [0, 1] by their weights.
  struct Component {
    std::vector<std::int32_t> edges;
    std::vector<Halves> vertices;
    std::vector<double> ends;
  };

 private:
  // A stretch of [0, 1] within which no component changes its vertex.
  struct Share {
    double start;
    double end;
  };

  void merge_components();

  std::int32_t edge_count_;
  std::vector<Component> components_;
  std::vector<Share> shares_;
};

}  // namespace subtour
