// Maximal cliques. An independent set has at most one vertex of each.
#pragma once

#include <vector>

#include "core/deadline.h"
#include "core/weighted_graph.h"
#include "solver/independent_set/heuristic/greedy.h"

namespace subtour::mis {

struct Cliques {
  std::vector<Vertices> list;  // Each ascending. Every vertex and every edge is in one.
  bool is_complete;            // Whether no maximal clique is missing.
};

// All of them if they are few, by Bron and Kerbosch's method. That is so on a map, where rectangles
// that meet in pairs share a point, so that there are no more than vertices and edges. Otherwise a
// greedy cover of the edges. At the deadline it throws Stopped.
[[nodiscard]] Cliques list_cliques(const WeightedGraph& graph, const Deadline& deadline);

// Those in which the point adds up to more than 1, of two that are grown from each fractional
// vertex: by the largest value, and by the value nearest to 1/2.
[[nodiscard]] std::vector<Vertices> find_violated_cliques(const WeightedGraph& graph,
                                                          const VertexValues& point,
                                                          const Deadline& deadline);

}  // namespace subtour::mis
