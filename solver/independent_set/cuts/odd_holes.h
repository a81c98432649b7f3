// Lifted odd holes (Verweij).
//
// A *hole* is a cycle H with no chord. If it is odd, x(H) <= (|H| - 1) / 2. Give each edge uv the
// length 1 - x(u) - x(v): then that is violated if H is shorter than 1. Other vertices are *lifted*
// in one by one, each with what the heaviest set that has it falls short of the limit.
#pragma once

#include <vector>

#include "core/deadline.h"
#include "solver/independent_set/cuts/inequality.h"

namespace subtour::mis {

// Violated ones, through the `starts`. It is a heuristic. At the deadline it throws Stopped.
[[nodiscard]] std::vector<Inequality> find_odd_holes(const WeightedGraph& graph,
                                                     const VertexValues& point,
                                                     std::span<const VertexId> starts,
                                                     const Deadline& deadline);

}  // namespace subtour::mis
