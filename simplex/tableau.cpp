#include "simplex/tableau.h"

#include <utility>

#include "core/number.h"
#include "core/rational.h"
#include "core/tolerances.h"

namespace subtour {

template <class Number>
TableauRow<Number> Tableau<Number>::row(VarId basic) {
  const Basis& basis = lp_.basis();
  const auto noise = leeway<Number>(tolerance::tableau_zero);
  const RowEntry<Number> unit{basis.owner(basic), Number(1)};
  const auto multipliers = row_solver_.solve(basis, Sense::against_arcs, {&unit, 1}, noise);

  if (sums_.size() < basis.var_limit()) sums_.resize(basis.var_limit(), Number(0));
  std::size_t most = 0;
  for (const auto& [row, multiplier] : multipliers) {
    for (const VarId var : basis.members(row)) sums_[var] += multiplier;
    most += basis.members(row).size();
  }
  // Every entry is written and only the count depends on its value, which spares a branch.
  if (entries_.size() < most) entries_.resize(2 * most);
  std::size_t count = 0;
  for (const auto& [row, multiplier] : multipliers) {
    for (const VarId var : basis.members(row)) {
      entries_[count] = {var, std::exchange(sums_[var], Number(0))};
      count += magnitude(entries_[count].value) > noise ? 1 : 0;
    }
  }
  return {.basic = basic, .multipliers = multipliers, .entries = {entries_.data(), count}};
}

template <class Number>
Direction<Number> Tableau<Number>::direction(VarEntries moves) {
  const Basis& basis = lp_.basis();
  moves_.assign(moves.begin(), moves.end());
  right_side_.clear();
  for (const auto& [var, change] : moves) {
    for (const RowId row : basis.column(var)) right_side_.push_back({row, -change});
  }
  basic_changes_.clear();
  for (const auto& [row, change] : column_solver_.solve(basis, Sense::along_arcs, right_side_,
                                                        leeway<Number>(tolerance::tableau_zero))) {
    basic_changes_.push_back({basis.owned_by(row), change});
  }
  return {.moves = moves_, .basic_changes = basic_changes_};
}

template <class Number>
void Tableau<Number>::move_point(const Direction<Number>& direction, const Number& step) {
  for (const auto& [var, change] : direction.moves) lp_.values_[var] += step * change;
  for (const auto& [var, change] : direction.basic_changes) lp_.values_[var] += step * change;
}

template <class Number>
void Tableau<Number>::flip(VarId var) {
  const bool to_upper = lp_.basis_.state(var) == VarState::at_lower;
  lp_.basis_.set_state(var, to_upper ? VarState::at_upper : VarState::at_lower);
  lp_.values_[var] = Number(to_upper ? lp_.bounds(var).upper : lp_.bounds(var).lower);
}

template <class Number>
void Tableau<Number>::exchange(const TableauRow<Number>& row, VarState bound, VarId entering,
                               const Number& pivot) {
  move_duals(row, lp_.reduced_costs_[entering] / pivot);
  lp_.reduced_costs_[entering] = Number(0);

  Bounds& bounds = lp_.bounds_[row.basic];
  if (lp_.basis_.is_loop(row.basic)) bounds.upper = 0;
  lp_.values_[row.basic] = Number(bound == VarState::at_upper ? bounds.upper : bounds.lower);
  lp_.basis_.exchange(entering, row_solver_.exchange_path(lp_.basis_, entering),
                      bounds.lower == bounds.upper ? VarState::fixed : bound);
}

template <class Number>
void Tableau<Number>::set_basic_cost(const TableauRow<Number>& row, double cost) {
  move_duals(row, Number(cost) - Number(lp_.costs_[row.basic]));
  lp_.costs_[row.basic] = cost;
  lp_.reduced_costs_[row.basic] = Number(0);
}

template <class Number>
void Tableau<Number>::move_duals(const TableauRow<Number>& row, const Number& step) {
  for (const auto& [at, multiplier] : row.multipliers) lp_.duals_[at] += step * multiplier;
  for (const auto& [var, entry] : row.entries) lp_.reduced_costs_[var] -= step * entry;
}

template class Tableau<double>;
template class Tableau<Rational>;

}  // namespace subtour
