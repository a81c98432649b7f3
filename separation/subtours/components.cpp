#include <numeric>

#include "core/buckets.h"
#include "core/disjoint_sets.h"
#include "core/rational.h"
#include "separation/subtours/cut_search.h"

namespace subtour {

template <class Number>
void separate_components(CutSearch<Number>& search) {
  const SurfaceGraph<Number>& graph = search.graph;
  DisjointSets sets(graph.node_count());
  for (const auto& edge : graph.edges) sets.join(edge.u, edge.v);
  std::vector<std::int32_t> labels;
  const std::int32_t count = sets.label(labels);
  if (count == 1) return;

  const SurfaceGraph<Number> components = contract(graph, labels, count);
  const std::int32_t all = std::accumulate(graph.sizes.begin(), graph.sizes.end(), 0);
  const Buckets<std::int32_t> nodes(count, [&](const auto& put) {
    for (std::int32_t node = 0; node < graph.node_count(); ++node) put(labels[node], node);
  });
  for (std::int32_t component = 0; component < count; ++component) {
    const bool is_most = !graph.has_outside && components.sizes[component] > all / 2;
    if (!is_most && components.degrees[component] < violation_threshold<Number>()) {
      search.add_cut(nodes[component], CutSource::components);
    }
  }
}

template void separate_components(CutSearch<double>&);
template void separate_components(CutSearch<Rational>&);

}  // namespace subtour
