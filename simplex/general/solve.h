// An LP solved on its true costs, from any basis.
#pragma once

#include "core/pivot_counts.h"
#include "simplex/general/lp.h"
#include "simplex/general/options.h"

namespace subtour::general {

// The dual method makes the basis feasible. The primal one then mends what its shifts of costs have
// hidden. Only `optimal` promises that no shift is left. The limit on pivots is for each method.
[[nodiscard]] Outcome solve(Lp& lp, const Options& options, const Limits& limits,
                            PivotCounts& counts);

}  // namespace subtour::general
