#include "simplex/nested/tableau.h"

#include <utility>

#include "core/number.h"
#include "core/rational.h"
#include "core/tolerances.h"

namespace subtour {

template <class Number>
Tableau<Number>::Tableau(Lp<Number>& lp, std::shared_ptr<Scratch> scratch, Fence fence,
                         const Deadline& deadline)
    : lp_(lp),
      scratch_(std::move(scratch)),
      row_solver_(scratch_->row_nodes, fence, deadline),
      column_solver_(scratch_->column_nodes, fence, deadline),
      residual_(scratch_->residual) {}

template <class Number>
Tableau<Number> Tableau<Number>::behind(Fence fence) {
  make_room();
  row_solver_.forget();
  column_solver_.forget();
  return {lp_, scratch_, fence, row_solver_.deadline()};
}

template <class Number>
void Tableau<Number>::rejoin(Tableau& part) {
  part.row_solver_.forget();
  part.column_solver_.forget();
  residual_.take_over(part.residual_);
}

// Does nothing behind a fence, since the LP does not grow meanwhile.
template <class Number>
inline void Tableau<Number>::make_room() {
  const Basis& basis = lp_.basis();
  if (scratch_->sums.size() < basis.var_limit()) {
    scratch_->sums.reserve(basis.var_room());
    scratch_->sums.resize(basis.var_limit(), Number(0));
    scratch_->row_nodes.resize(basis.row_limit(), -1);  // A new row has a new slack.
    scratch_->column_nodes.resize(basis.row_limit(), -1);
    scratch_->residual.resize(basis.row_limit(), Number(0));
  }
}

template <class Number>
auto Tableau<Number>::multipliers(VarId basic) -> std::optional<Multipliers> {
  make_room();
  const RowEntry<Number> unit{lp_.basis().owner(basic), Number(1)};
  const Multipliers result = row_solver_.solve(lp_.basis(), Sense::against_arcs, {&unit, 1},
                                               leeway<Number>(tolerance::tableau_zero));
  return row_solver_.is_complete() ? std::optional(result) : std::nullopt;
}

template <class Number>
TableauRow<Number> Tableau<Number>::row(VarId basic, Multipliers multipliers) {
  const Basis& basis = lp_.basis();
  const auto noise = leeway<Number>(tolerance::tableau_zero);
  IdVector<VarId, Number>& sums = scratch_->sums;
  std::size_t most = 0;
  for (const auto& [row, multiplier] : multipliers) {
    for (const VarId var : basis.members(row)) sums[var] += multiplier;
    most += basis.members(row).size();
  }
  // Every entry is written and only the count depends on its value, which spares a branch.
  if (entries_.size() < most) entries_.resize(2 * most);
  std::size_t count = 0;
  for (const auto& [row, multiplier] : multipliers) {
    for (const VarId var : basis.members(row)) {
      entries_[count] = {var, std::exchange(sums[var], Number(0))};
      count += magnitude(entries_[count].value) > noise ? 1 : 0;
    }
  }
  return {.basic = basic, .multipliers = multipliers, .entries = {entries_.data(), count}};
}

template <class Number>
Direction<Number> Tableau<Number>::direction(VarEntries moves) {
  moves_.assign(moves.begin(), moves.end());
  add_to_right_side(moves);
  return {.moves = moves_, .basic_changes = solve_right_side(no_step_limit)};
}

template <class Number>
auto Tableau<Number>::move_lazily(VarEntries moves, std::int32_t step_limit) -> VarEntries {
  for (const auto& [var, change] : moves) lp_.values_[var] += change;
  add_to_right_side(moves);
  return change_basic_values(step_limit);
}

template <class Number>
void Tableau<Number>::catch_up(VarId basic, Multipliers multipliers) {
  store_value(basic, lp_.values_[basic] + residual_.times(multipliers));
}

template <class Number>
auto Tableau<Number>::catch_up() -> VarEntries {
  residual_.empty_into(right_side_);
  return change_basic_values(no_step_limit);
}

template <class Number>
inline void Tableau<Number>::add_to_right_side(VarEntries moves) {
  for (const auto& [var, change] : moves) {
    for (const RowId row : lp_.basis().column(var)) right_side_.push_back({row, -change});
  }
}

template <class Number>
auto Tableau<Number>::solve_right_side(std::int32_t step_limit) -> VarEntries {
  make_room();
  basic_changes_.clear();
  for (const auto& [row, change] :
       column_solver_.solve(lp_.basis(), Sense::along_arcs, right_side_,
                            leeway<Number>(tolerance::tableau_zero), step_limit)) {
    basic_changes_.push_back({lp_.basis().owned_by(row), change});
  }
  right_side_.clear();
  return basic_changes_;
}

template <class Number>
auto Tableau<Number>::change_basic_values(std::int32_t step_limit) -> VarEntries {
  for (const auto& [var, change] : solve_right_side(step_limit)) lp_.values_[var] += change;
  if (!column_solver_.is_complete()) {
    column_solver_.for_each_rest([&](RowId row, const Number& rest) { residual_.add(row, rest); });
  }
  return basic_changes_;
}

template <class Number>
inline void Tableau<Number>::store_value(VarId var, const Number& value) {
  const Number fall = std::exchange(lp_.values_[var], value) - value;
  if (!values_lag() || magnitude(fall) <= leeway<Number>(tolerance::tableau_zero)) return;
  for (const RowId row : lp_.basis().column(var)) residual_.add(row, fall);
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
  store_value(row.basic, Number(bound == VarState::at_upper ? bounds.upper : bounds.lower));
  const VarState state = bounds.lower == bounds.upper ? VarState::fixed : bound;
  lp_.basis_.exchange(entering, row_solver_.exchange_path(lp_.basis_, entering), state);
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
