// The LP as the solver leaves it, in the numbering that files use.
#pragma once

#include "core/lp_solution.h"
#include "simplex/lp.h"
#include "solver/problem.h"

namespace subtour {

[[nodiscard]] LpSolution final_lp(const Problem& problem, std::int32_t city_count,
                                  const Lp<double>& lp, bool with_all_columns);

}  // namespace subtour
