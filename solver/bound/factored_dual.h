// The dual pivots of a nested LP, made by the general simplex method.
//
// The nested method keeps nothing from one solve to the next, which is fastest while knots are
// small. Nearly symmetric directed costs tie most of the basis into one knot. Then it pays to
// factorise that, to update the factors, and to choose pivots by steepest edge.
#pragma once

#include <cstdint>
#include <optional>

#include "core/pivot_counts.h"
#include "simplex/general/options.h"
#include "simplex/nested/dual_simplex.h"
#include "simplex/nested/lp.h"

namespace subtour {

struct FactoredOutcome {
  // Without one the basis is feasible as a rule, within the general method's wider tolerance.
  std::optional<Ray<double>> ray;
  std::int64_t pivots_kept = 0;
};

// Solves a copy of the LP, and gives the LP its last basis and its shifts of costs. If it is
// stopped, the LP stays as it was.
[[nodiscard]] FactoredOutcome solve_with_factors(Lp<double>& lp, const general::Options& options,
                                                 PivotCounts& counts);

}  // namespace subtour
