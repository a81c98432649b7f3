#include "separation/subtour_cuts.h"

#include <numeric>
#include <utility>

namespace subtour {
namespace {

// Under a larger limit few sets are violated, and the flows find them sooner than a tree does.
constexpr std::int32_t early_size_limit = 128;

}  // namespace

template <class Number>
Separation separate_subtours(SurfaceGraph<Number> graph, std::int32_t size_limit) {
  const std::int32_t node_count = graph.node_count();
  CutSearch<Number> search{.graph = std::move(graph),
                           .items = std::vector<std::int32_t>(node_count),
                           .forest = CutForest(node_count),
                           .size_limit = size_limit};
  std::iota(search.items.begin(), search.items.end(), 0);
  shrink(search);
  if (search.graph.node_count() > 1) {
    separate_components(search);
    if (size_limit <= early_size_limit) separate_by_spanning_tree(search);
    separate_by_flows(search);
  }
  return {.cuts = search.forest.cuts(search.graph.has_outside), .is_exhaustive = !search.cut_short};
}

template Separation separate_subtours(SurfaceGraph<double>, std::int32_t);

}  // namespace subtour
