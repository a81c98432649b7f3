// The vertices at 1 in an optimum of the LP with x(u) + x(v) <= 1 for each edge. Some heaviest
// independent set has them all (Nemhauser and Trotter).
//
// That LP is a largest flow between two copies of the vertices, each with its weight to send or to
// receive along the edges. A vertex is at 1 if what remains unsent can reach its sending copy, but
// not its receiving one.
#pragma once

#include "core/deadline.h"
#include "core/weighted_graph.h"

namespace subtour::mis {

// Empty if the flow takes too long, or the deadline passes.
[[nodiscard]] Vertices find_crown(const WeightedGraph& graph, const Deadline& deadline);

}  // namespace subtour::mis
