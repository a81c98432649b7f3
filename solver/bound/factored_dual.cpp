#include "solver/bound/factored_dual.h"

#include "simplex/general/dual_simplex.h"
#include "solver/bound/surface_form.h"

namespace subtour {

auto FactoredDual::solve(Lp<double>& lp, const general::Options& options, PivotCounts& counts)
    -> Outcome {
  SurfaceForm form(lp);
  general::Lp& copy = form.lp();
  const auto for_each_basic_edge = [&](const auto& visit) {
    for (const general::ColumnId column : copy.column_ids()) {
      const VarId var = general::Lp::var(column);
      if (copy.is_basic(var) && lp.basis().is_edge(form.original(column)))
        visit(copy.norm(var), norms_[form.original(column)]);
    }
  };
  norms_.resize(lp.basis().var_limit(), 0.0);
  for_each_basic_edge([](double& norm, double kept) { norm = kept; });

  const std::int64_t before = counts.dual;
  const general::Outcome end = general::DualSimplex(copy, options, counts).solve();
  norms_.assign(norms_.size(), 0.0);
  for_each_basic_edge([](double norm, double& kept) { kept = norm; });

  Outcome outcome;
  if (end.end == general::End::infeasible) outcome.ray = form.nested_multipliers(end.ray);
  if (const std::optional<Lp<double>::Solution> solution = form.nested_solution()) {
    lp.adopt(*solution);
    outcome.pivots_kept = counts.dual - before;
  }
  return outcome;
}

}  // namespace subtour
