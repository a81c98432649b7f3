#include "separation/subtours/subtour_cuts.h"

#include <utility>

#include "core/rational.h"

namespace subtour {
namespace {

// Under a larger limit few sets are violated, and the flows find them sooner than a tree does.
constexpr std::int32_t early_size_limit = 128;

}  // namespace

template <class Number>
Separation separate_subtours(SurfaceGraph<Number> graph, std::int32_t size_limit) {
  CutSearch<Number> search(std::move(graph), size_limit);
  shrink(search);
  if (search.graph.node_count() > 1) {
    separate_components(search);
    if constexpr (!is_exact<Number>) {
      if (size_limit <= early_size_limit) separate_by_spanning_tree(search);
    }
    separate_by_flows(search);
  }
  return {.cuts = search.forest.cuts(search.graph.has_outside), .is_exhaustive = !search.cut_short};
}

Separation separate_by_heaviest_tree(SurfaceGraph<double> graph) {
  CutSearch<double> search(std::move(graph), no_size_limit);
  separate_components(search);
  separate_by_spanning_tree(search);
  return {.cuts = search.forest.cuts(search.graph.has_outside)};
}

template Separation separate_subtours(SurfaceGraph<double>, std::int32_t);
template Separation separate_subtours(SurfaceGraph<Rational>, std::int32_t);

}  // namespace subtour
