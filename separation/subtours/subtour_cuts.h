// Separation of subtour constraints in one surface graph.
#pragma once

#include <cstdint>

#include "separation/graph/surface_graph.h"
#include "separation/nested_cuts.h"
#include "separation/subtours/cut_search.h"

namespace subtour {

struct Separation {
  NestedCuts cuts;
  // With no cuts: whether that proves that the graph has no violated set of the kind sought.
  bool is_exhaustive = true;
};

// Sets from which less than 2 leaves, of at most `size_limit` cities. Requires that every point has
// degree 2. The same graph always gives the same cuts in the same order.
template <class Number>
[[nodiscard]] Separation separate_subtours(SurfaceGraph<Number> graph, std::int32_t size_limit);

// The same, or sets from all along a chain. Where the point passes along a curve just once, each
// city in turn ends a violated set. Shrinking shows only the first and the last of those, and the
// LP would meet them two a round.
[[nodiscard]] Separation separate_subtours_and_chains(SurfaceGraph<double> graph,
                                                      std::int32_t size_limit);

// Only the violated sides of a heaviest spanning tree, which is how Boyd defines TREETOPE(X).
[[nodiscard]] Separation separate_by_heaviest_tree(SurfaceGraph<double> graph);

}  // namespace subtour
