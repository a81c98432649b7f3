#include <utility>

#include "core/disjoint_sets.h"
#include "core/ids.h"
#include "core/rational.h"
#include "separation/subtours/cut_search.h"

namespace subtour {
namespace {

// One pass contracts whole paths of heavy edges at once. False if there were none.
template <class Number>
bool contract_heavy_edges(CutSearch<Number>& search) {
  const SurfaceGraph<Number>& graph = search.graph;
  const Number heavy = Number(1) - leeway<Number>(tolerance::feasibility);
  const auto threshold = violation_threshold<Number>();
  DisjointSets groups(graph.node_count());
  for (const auto& [u, v, weight] : graph.edges) {
    if (weight >= heavy && graph.degrees[u] >= threshold && graph.degrees[v] >= threshold) {
      groups.join(u, v);
    }
  }
  std::vector<std::int32_t> labels;
  const std::int32_t count = groups.label(labels);
  if (count == graph.node_count()) return false;
  SurfaceGraph<Number> merged = contract(graph, labels, count);

  std::vector<std::int32_t> items(count, -1);
  for (std::int32_t node = 0; node < graph.node_count(); ++node) {
    const std::int32_t group = labels[node];
    if (merged.sizes[group] == graph.sizes[node]) {
      items[group] = search.items[node];
      continue;
    }
    if (items[group] < 0) {
      items[group] = search.forest.add_set(-1);
      if (merged.degrees[group] < threshold) {
        const bool is_cut_off = merged.degrees[group] <= leeway<Number>(tolerance::min_violation);
        search.mark_as_cut(items[group], merged.sizes[group],
                           is_cut_off ? CutSource::components : CutSource::mincut);
      }
    }
    search.forest.move(search.items[node], items[group]);
  }
  search.graph = std::move(merged);
  search.items = std::move(items);
  return true;
}

}  // namespace

template <class Number>
void shrink(CutSearch<Number>& search) {
  // A pass takes linear time, so they stop once one gains little.
  for (;;) {
    const std::int32_t before = search.graph.node_count();
    if (!contract_heavy_edges(search) || search.graph.node_count() > before - before / 10) break;
  }
}

template void shrink(CutSearch<double>&);
template void shrink(CutSearch<Rational>&);

}  // namespace subtour
