// Sets and bounds in about linear time.
#pragma once

#include <cstdint>

#include "core/weighted_graph.h"

namespace subtour::mis {

// From the lightest at 0 to the heaviest at 1. Requires a vertex.
[[nodiscard]] double weight_at(const WeightedGraph& graph, double quantile);

// Adds, in their order, the vertices that have no neighbour in the set.
void make_maximal(const WeightedGraph& graph, VertexMarks& set);

// Takes first the vertices that have most weight for their degree.
[[nodiscard]] VertexMarks greedy_set(const WeightedGraph& graph);

// Verweij's minimum regret rounding of a point in [0, 1]: takes the vertex that costs the point
// least as it rises to 1 and its neighbours fall to 0, and so on.
[[nodiscard]] VertexMarks round_by_regret(const WeightedGraph& graph, const VertexValues& point);

// The sum of the heaviest vertex of each clique in a partition.
[[nodiscard]] std::int64_t greedy_cover_bound(const WeightedGraph& graph);

}  // namespace subtour::mis
