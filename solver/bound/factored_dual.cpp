#include "solver/bound/factored_dual.h"

#include "simplex/general/dual_simplex.h"
#include "solver/bound/surface_form.h"

namespace subtour {

FactoredOutcome solve_with_factors(Lp<double>& lp, const general::Options& options,
                                   PivotCounts& counts) {
  SurfaceForm form(lp);
  const std::int64_t before = counts.dual;
  const general::Outcome end = general::DualSimplex(form.lp(), options, counts).solve();

  FactoredOutcome outcome;
  if (end.end == general::End::infeasible) outcome.ray = form.nested_multipliers(end.ray);
  if (const std::optional<Lp<double>::Solution> solution = form.nested_solution()) {
    lp.adopt(*solution);
    outcome.pivots_kept = counts.dual - before;
  }
  return outcome;
}

}  // namespace subtour
