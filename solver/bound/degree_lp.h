// The LP of degrees and bounds alone, solved by the primal simplex method (Boyd, chapter 4).
#pragma once

#include <vector>

#include "simplex/nested/lp.h"
#include "simplex/nested/simplex_options.h"
#include "solver/common/statistics.h"
#include "solver/pricing/problem.h"

namespace subtour {

// Drives the loops to 0, and ends at the optimum over the edges that the LP then has. False if the
// problem is infeasible on the whole network.
[[nodiscard]] bool solve_degree_lp(const Problem& problem, Lp<double>& lp,
                                   const SimplexOptions& options, Statistics& statistics);

// Goes on to the optimum over the whole network, and returns the bound that its duals prove.
[[nodiscard]] double price_degree_lp(const Problem& problem, Lp<double>& lp,
                                     const SimplexOptions& options, Statistics& statistics);

// Adds edges at their lower bounds.
template <class Number>
IdRange<VarId> add_edges(const Problem& problem, const std::vector<Edge>& edges, Lp<Number>& lp) {
  const std::int32_t first = lp.basis().var_limit();
  for (const Edge& edge : edges) lp.add_edge(edge, {0, problem.upper_bound(edge.u, edge.v)});
  return {first, lp.basis().var_limit()};
}

}  // namespace subtour
