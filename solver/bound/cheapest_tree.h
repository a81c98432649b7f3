// A cheapest spanning tree of a whole network, without looking at all its edges.
#pragma once

#include <vector>

#include "core/deadline.h"
#include "separation/subtours/tree_cuts.h"
#include "solver/pricing/network.h"

namespace subtour {

// Starts from `edges`, which need not connect the cities. Among equal costs, edges go in the order
// of their cities. A network that is not connected gives a forest.
[[nodiscard]] SpanningTree cheapest_tree(const Network& network, std::vector<Edge> edges,
                                         const Deadline& deadline);

}  // namespace subtour
