// The bounds of the subtour LP with all blossoms, and with the combs that are found.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/deadline.h"
#include "separation/incidence.h"
#include "simplex/nested/lp.h"
#include "solver/common/statistics.h"
#include "solver/pricing/problem.h"

namespace subtour {

struct CombBound {
  std::optional<double> lower_bound;  // Empty just if infeasible.
  std::vector<CityPair> columns;
  Support point;
  std::vector<Cut> tight_cuts;
};

// Goes on from the optimum of the subtour LP, and ends at a point that violates no subtour cut and
// no blossom. It tells `on_bound` each valid bound on the way.
[[nodiscard]] CombBound solve_comb_relaxation(const Problem& problem, const Lp<double>& subtour_lp,
                                              bool with_combs, const Deadline& deadline,
                                              Statistics& statistics,
                                              const std::function<void(double)>& on_bound);

}  // namespace subtour
