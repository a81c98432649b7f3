#include "tests/simplex/nested/pivot_audit.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/tolerances.h"
#include "simplex/nested/knots.h"
#include "simplex/nested/sparse_solver.h"
#include "tests/simplex/nested/dense_solve.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

using RowValues = IdVector<RowId, double>;

bool is_same_lp(const Snapshot& a, const Snapshot& b) {
  return std::equal(a.rows.begin(), a.rows.end(), b.rows.begin(), b.rows.end(),
                    [](const auto& x, const auto& y) { return x.cities == y.cities; }) &&
         std::equal(a.vars.begin(), a.vars.end(), b.vars.begin(), b.vars.end(),
                    [](const auto& x, const auto& y) { return x.cost == y.cost; });
}

Defect compare_with_dense(const Snapshot& lp, Sense sense, const RowValues& right_side,
                          const RowValues& solution, const char* solver) {
  std::vector<VarId> owned;
  for (const RowId row : lp.rows_in_use()) owned.push_back(lp.rows[row].owned);
  const std::optional<RowValues> expected = dense_solve(lp, owned, sense, right_side);
  if (!expected) return "the owned variables are singular";
  for (const RowId row : lp.rows.ids()) {
    if (std::abs(solution[row] - (*expected)[row]) <= tolerance::feasibility) continue;
    return fmt::format("the {} solve {} the arcs gives {} at row {}, not {}", solver,
                       sense == Sense::along_arcs ? "along" : "against", solution[row],
                       index_of(row), (*expected)[row]);
  }
  return std::nullopt;
}

// The right side is a column of the LP, or a few rows that may repeat.
Defect check_sparse_solve(const Basis& basis, const Snapshot& lp, Sense sense, RandomDraws& random,
                          SparseSolver<double>& solver) {
  const std::vector<RowId> rows = lp.rows_in_use();
  std::vector<RowEntry<double>> entries;
  for (int left = random.between(0, 3); left > 0; --left) {
    entries.push_back({rows[random.between(0, count_of(rows) - 1)], 1.0 * random.between(-2, 2)});
  }
  if (entries.empty()) {
    const VarId var{random.between(0, lp.vars.size() - 1)};
    for (const RowId row : lp.vars[var].column) entries.push_back({row, 1.0});
  }
  RowValues right_side(lp.rows.size(), 0.0);
  for (const auto& [row, value] : entries) right_side[row] += value;
  RowValues solution(lp.rows.size(), 0.0);
  for (const auto& [row, value] : solver.solve(basis, sense, entries, tolerance::tableau_zero)) {
    solution[row] += value;
  }
  return compare_with_dense(lp, sense, right_side, solution, "sparse");
}

Defect check_whole_solve(const Basis& basis, const Snapshot& lp, Sense sense, RandomDraws& random) {
  RowValues right_side(lp.rows.size(), 0.0);
  for (const RowId row : lp.rows_in_use()) right_side[row] = random.fraction() - 0.5;
  RowValues solution = right_side;
  solve_whole_basis(basis, Knots(basis), sense, solution);
  return compare_with_dense(lp, sense, right_side, solution, "whole");
}

}  // namespace

Defect PivotHistory::record(const Snapshot& lp, Method method) {
  if (last_ && method == method_ && is_same_lp(*last_, lp)) {
    ++comparisons_;
    const double rise = lp.objective() - last_->objective();
    if ((method == Method::primal ? rise : -rise) > lp.city_count * cost_leeway(lp))
      return fmt::format("the objective went from {} to {}", last_->objective(), lp.objective());
  } else {
    visited_.clear();
  }
  last_ = lp;
  method_ = method;
  std::vector<VarState> states;
  for (const Snapshot::Var& var : lp.vars) states.push_back(var.state);
  if (forbids_repeats_ && !visited_.insert(states).second) return "a basis has come twice";
  return std::nullopt;
}

Defect find_solve_defect(const Basis& basis, const Snapshot& lp, int seed) {
  RandomDraws random(seed);
  NodeNumbers numbers(basis.row_limit(), -1);
  SparseSolver<double> solver(numbers);
  for (const Sense sense : {Sense::along_arcs, Sense::against_arcs}) {
    if (Defect defect = check_sparse_solve(basis, lp, sense, random, solver)) return defect;
    if (Defect defect = check_whole_solve(basis, lp, sense, random)) return defect;
  }
  return std::nullopt;
}

}  // namespace subtour
