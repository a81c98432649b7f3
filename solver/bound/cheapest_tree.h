// A cheapest spanning tree of a whole network, without looking at all its edges.
#pragma once

#include <vector>

#include "core/deadline.h"
#include "separation/subtours/tree_cuts.h"
#include "solver/pricing/problem.h"

namespace subtour {

// Starts from `edges`, which need not connect the cities. Among equal costs, edges go in the order
// of their cities. A network that is not connected gives a forest.
[[nodiscard]] SpanningTree cheapest_tree(const Network& network, std::vector<Edge> edges,
                                         const Deadline& deadline);

// What the sets of Kruskal's algorithm prove as duals: no tour is shorter than a cheapest tree and
// its dearest edge, and no open path than the tree. Requires an undirected problem of round trips.
// It offers the duals to `best_duals`, unless that is null.
[[nodiscard]] double moat_bound(const Problem& problem, bool is_open, BestDuals* best_duals,
                                const Deadline& deadline);

}  // namespace subtour
