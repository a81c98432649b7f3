#include "separation/graph/surface_graph.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/ids.h"
#include "core/rational.h"
#include "core/tolerances.h"

namespace subtour {

template <class Number>
SurfaceGraph<Number> contract(const SurfaceGraph<Number>& graph,
                              const std::vector<std::int32_t>& labels, std::int32_t count) {
  SurfaceGraph<Number> merged;
  merged.has_outside = graph.has_outside;
  merged.sizes.assign(count, 0);
  merged.degrees.assign(count, Number(0));
  for (std::int32_t node = 0; node < graph.node_count(); ++node) {
    merged.sizes[labels[node]] += graph.sizes[node];
    merged.degrees[labels[node]] += graph.degrees[node];
  }
  // An edge is chained to its smaller end by size, where the chain to search for a twin is short.
  std::vector<std::int32_t> first(count, -1);
  std::vector<std::int32_t> next;
  for (const auto& edge : graph.edges) {
    std::int32_t u = labels[edge.u];
    std::int32_t v = labels[edge.v];
    if (u == v) {
      merged.degrees[u] -= edge.weight + edge.weight;
      continue;
    }
    if (std::pair(merged.sizes[v], v) < std::pair(merged.sizes[u], u)) std::swap(u, v);
    std::int32_t twin = first[u];
    while (twin >= 0 && merged.edges[twin].v != v) twin = next[twin];
    if (twin >= 0) {
      merged.edges[twin].weight += edge.weight;
    } else {
      next.push_back(first[u]);
      first[u] = count_of(merged.edges);
      merged.edges.push_back({u, v, edge.weight});
    }
  }
  return merged;
}

SurfaceGraph<double> with_explicit_outside(SurfaceGraph<double> graph) {
  if (!std::exchange(graph.has_outside, false)) return graph;
  std::vector<double> leaving = graph.degrees;
  for (const auto& [u, v, weight] : graph.edges) {
    leaving[u] -= weight;
    leaving[v] -= weight;
  }
  const std::int32_t outside = graph.node_count();
  graph.sizes.push_back(std::accumulate(graph.sizes.begin(), graph.sizes.end(), 1));
  graph.degrees.push_back(std::accumulate(leaving.begin(), leaving.end(), 0.0));
  for (std::int32_t node = 0; node < outside; ++node) {
    for (; leaving[node] > tolerance::feasibility; leaving[node] -= 1.0) {
      graph.edges.push_back({node, outside, std::min(1.0, leaving[node])});
    }
  }
  return graph;
}

template SurfaceGraph<double> contract(const SurfaceGraph<double>&,
                                       const std::vector<std::int32_t>&, std::int32_t);
template SurfaceGraph<Rational> contract(const SurfaceGraph<Rational>&,
                                         const std::vector<std::int32_t>&, std::int32_t);

}  // namespace subtour
