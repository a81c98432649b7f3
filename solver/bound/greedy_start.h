// The first LP, and a start for the primal simplex that is already near the optimum.
#pragma once

#include <span>

#include "core/deadline.h"
#include "simplex/nested/lp.h"
#include "solver/pricing/problem.h"

namespace subtour {

// The LP on the fixed edges and these. Every city owns its loop, whose cost is a guess at the
// city's dual. Edges that look good by those duals are taken, and the loops make up what is short.
// Requires that the fixed edges exceed no degree.
[[nodiscard]] Lp<double> greedy_start(const Problem& problem, std::span<const Edge> edges,
                                      const Deadline& deadline = {});

}  // namespace subtour
