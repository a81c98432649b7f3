#include "solver/bound/surface_form.h"

#include <utility>
#include <vector>

#include "core/common_sets.h"

namespace subtour {
namespace {

using general::ColumnId;
using general::State;

State general_state(VarState state) {
  if (state == VarState::basic) return State::basic;
  return state == VarState::at_upper ? State::at_upper : State::at_lower;
}

VarState nested_state(State state) {
  if (state == State::basic) return VarState::basic;
  if (state == State::fixed) return VarState::fixed;
  return state == State::at_upper ? VarState::at_upper : VarState::at_lower;
}

}  // namespace

// Calls visit(row, factor) for each row here that a nested row is part of.
template <class Visit>
void SurfaceForm::for_each_share(RowId nested_row, const Visit& visit) const {
  const LaminarFamily& tree = nested_.basis().tree();
  visit(rows_[nested_row], tree.is_city(nested_row) ? 1.0 : -0.5);
  if (const RowId parent = tree.parent(nested_row); parent != no_row) visit(rows_[parent], 0.5);
}

SurfaceForm::SurfaceForm(const Lp<double>& nested) : nested_(nested), lp_(nested.dual_tolerance()) {
  const Basis& basis = nested.basis();
  general::Rows entries;
  for (const RowId row : basis.row_ids())
    rows_.push_back(basis.in_use(row) ? entries.push_back({}) : no_row);
  IdVector<RowId, double> sides(entries.size(), 0.0);
  for (const RowId row : basis.row_ids()) {
    if (!basis.in_use(row)) continue;
    if (basis.tree().is_city(row)) entries[rows_[row]].reserve(basis.members(row).size() + 1);
    for_each_share(row,
                   [&](RowId to, double share) { sides[to] += share * nested.right_side(row); });
  }

  const CommonSets sets(basis.tree());
  std::vector<general::NewColumn> columns;
  general::Basis states;
  for (const VarId var : basis.var_ids()) {
    const bool is_fixed = basis.state(var) == VarState::fixed;
    const auto put = [&](RowId row, double entry) {
      if (is_fixed) {
        sides[row] -= entry * nested.value(var);
      } else {
        entries[row].push_back({ColumnId{count_of(columns)}, entry});
      }
    };
    if (basis.is_edge(var)) {
      const auto [u, v] = basis.ends(var);
      for (const RowId row : {row_of(u), row_of(v), sets.around(u, v)}) {
        if (row != no_row) put(rows_[row], 1.0);
      }
    } else if (!is_fixed) {
      for_each_share(basis.column(var).front(), put);
    }
    if (is_fixed) continue;
    const auto [lower, upper] = nested.bounds(var);
    columns.push_back({nested.cost(var), {lower < 0 ? -infinity : lower, 1.0 * upper}});
    originals_.push_back(var);
    states.push_back(general_state(basis.state(var)));
  }

  lp_.add_columns(columns);
  for (const RowId row : entries.ids()) {
    lp_.add_row(std::move(entries[row]), {sides[row], sides[row]});
    states.push_back(State::fixed);
  }
  lp_.set_basis(states);
}

std::optional<Lp<double>::Solution> SurfaceForm::nested_solution() const {
  for (const RowId row : lp_.row_ids()) {
    if (lp_.is_basic(lp_.logical(row))) return std::nullopt;
  }
  Lp<double>::Solution solution{.duals = nested_multipliers(lp_.duals())};
  for (const VarId var : nested_.basis().var_ids()) {
    solution.states.push_back(nested_.basis().state(var));
    solution.costs.push_back(nested_.cost(var));
    solution.values.push_back(nested_.value(var));
  }
  for (const ColumnId column : lp_.column_ids()) {
    const VarId var = general::Lp::var(column);
    solution.states[originals_[column]] = nested_state(lp_.state(var));
    solution.costs[originals_[column]] = lp_.cost(var);
    solution.values[originals_[column]] = lp_.value(var);
  }
  return solution;
}

IdVector<RowId, double> SurfaceForm::nested_multipliers(
    const IdVector<RowId, double>& multipliers) const {
  IdVector<RowId, double> result(rows_.size(), 0.0);
  for (const RowId row : rows_.ids()) {
    if (rows_[row] == no_row) continue;
    for_each_share(row, [&](RowId to, double share) { result[row] += share * multipliers[to]; });
  }
  return result;
}

}  // namespace subtour
