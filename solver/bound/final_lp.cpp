#include "solver/bound/final_lp.h"

#include <cmath>

#include "core/tolerances.h"

namespace subtour {

LpSolution final_lp(const Problem& problem, std::int32_t city_count, const Lp<double>& lp,
                    bool with_all_columns) {
  const Basis& basis = lp.basis();
  const CutNumbers numbers(basis.tree());
  LpSolution solution{.city_count = city_count, .is_split = problem.is_split};
  for (const RowId cut : numbers.cuts())
    solution.cuts.push_back({numbers.around(cut), lp.duals()[cut]});
  solution.node_cuts.resize(basis.city_count());
  for (const CityId city : problem.degrees.ids())
    solution.node_cuts[problem.node_of(city)] = numbers.around(row_of(city));
  for (const VarId var : basis.var_ids()) {
    if (!basis.is_edge(var)) continue;
    const double whole = std::abs(std::round(lp.value(var)));
    const double value =
        std::abs(lp.value(var) - whole) <= tolerance::feasibility ? whole : lp.value(var);
    if (value == 0.0 && !with_all_columns) continue;
    const auto [u, v] = basis.ends(var);
    solution.columns.push_back({problem.node_of(u), problem.node_of(v), lp.true_cost(var), value,
                                lp.bounds(var).lower > 0});
  }
  return solution;
}

}  // namespace subtour
