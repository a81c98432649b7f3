#include "separation/surface_graph.h"

#include <algorithm>

#include "core/ids.h"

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

template SurfaceGraph<double> contract(const SurfaceGraph<double>&,
                                       const std::vector<std::int32_t>&, std::int32_t);

}  // namespace subtour
