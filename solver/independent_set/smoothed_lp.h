// A quick approximation of the LP with x(C) <= 1 for some cliques C, for graphs of any size.
//
// With T times the entropy of x added to the objective, the duals y give the point by
// x(v) = exp((w(v) - the sum of y(C) over its cliques) / T). The best y(C) for one clique is then
// found by scaling its vertices, as in Sinkhorn's method. Sweeps of such steps alternate with
// lowering T (Haller and Savchynskyy).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/deadline.h"
#include "core/weighted_graph.h"
#include "solver/independent_set/heuristic/greedy.h"

namespace subtour::mis {

struct SmoothedLp {
  VertexValues point;
  std::vector<double> duals;  // Of the cliques.
  std::int64_t bound;         // Valid, whatever the duals.
};

// Requires positive weights. At the deadline it returns what it has.
[[nodiscard]] SmoothedLp solve_smoothed_lp(const WeightedGraph& graph,
                                           std::span<const Vertices> cliques,
                                           std::int32_t sweeps_per_level, const Deadline& deadline);

}  // namespace subtour::mis
