// The LP as the solver leaves it, in the numbering that files use.
#pragma once

#include "core/lp_solution.h"
#include "simplex/nested/lp.h"
#include "solver/cuts/comb_relaxation.h"
#include "solver/pricing/problem.h"

namespace subtour {

[[nodiscard]] LpSolution final_lp(const Problem& problem, std::int32_t city_count,
                                  const Lp<double>& lp, bool with_all_columns);

// The same with cuts that cross. Only with all columns does it hold the rows.
[[nodiscard]] LpSolution final_lp(const Problem& problem, std::int32_t city_count,
                                  const CombBound& combs, bool with_all_columns);

}  // namespace subtour
