#include "separation/subtours/subtour_cuts.h"

#include <utility>

#include "core/rational.h"

namespace subtour {
namespace {

// Under a larger limit few sets are violated, and the flows find them sooner than a tree does.
constexpr std::int32_t early_size_limit = 128;

// Chains are looked for if there are few other cuts.
constexpr std::int32_t few_cuts = 4;
constexpr std::int32_t points_per_few_cuts = 50;
constexpr std::int32_t least_chain = 8;
// Each gives a long edge one more entry. What lies between two of them is a chain in the next
// round.
constexpr std::int32_t cuts_per_chain = 32;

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

Separation separate_subtours_and_chains(SurfaceGraph<double> graph, std::int32_t size_limit) {
  if (graph.node_count() < least_chain) return separate_subtours(std::move(graph), size_limit);
  Separation found = separate_subtours(graph, size_limit);
  if (found.cuts.empty() || found.cuts.size() > few_cuts + graph.node_count() / points_per_few_cuts)
    return found;
  CutSearch<double> search(std::move(graph), size_limit);
  separate_components(search);
  if (separate_by_spanning_tree(search, cuts_per_chain) < least_chain) return found;
  NestedCuts chains = search.forest.cuts(search.graph.has_outside);
  if (chains.size() > found.cuts.size()) found.cuts = std::move(chains);
  return found;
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
