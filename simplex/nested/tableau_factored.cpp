// Rows and columns of the tableau of a factored basis. They are seldom sparse, so each solve works
// in a full vector. Every entry of a result is written and only the count depends on its value,
// which spares a branch.
#include <cmath>
#include <utility>

#include "core/tolerances.h"
#include "simplex/nested/tableau.h"

namespace subtour {

template <class Number>
IdVector<RowId, double>& Tableau<Number>::cleared_work() {
  work_.assign(lp_.basis().row_limit(), 0.0);
  return work_;
}

template <class Number>
auto Tableau<Number>::factored_multipliers(VarId basic) -> Multipliers {
  cleared_work()[lp_.basis().owner(basic)] = 1.0;
  lp_.factored_->factors.solve_for_leaving(work_);
  multipliers_.resize(work_.size() + 1);
  std::size_t count = 0;
  for (const RowId row : work_.ids()) {
    multipliers_[count] = {row, work_[row]};
    count += std::abs(work_[row]) > tolerance::tableau_zero ? 1 : 0;
  }
  return {multipliers_.data(), count};
}

template <class Number>
auto Tableau<Number>::factored_entries(Multipliers multipliers) -> VarEntries {
  const Basis& basis = lp_.basis();
  IdVector<VarId, double>& sums = scratch_->sums;
  sums.resize(basis.var_limit(), 0.0);
  for (const RowEntry<double> multiplier : multipliers) {
    basis.for_each_entry(multiplier.row, [&](VarId var, std::int32_t weight) {
      sums[var] += weight * multiplier.value;
    });
  }
  entries_.resize(basis.var_limit() + 1);
  std::size_t count = 0;
  for (const VarId var : IdRange<VarId>(basis.city_count(), basis.var_limit())) {
    entries_[count] = {var, std::exchange(sums[var], 0.0)};
    count += std::abs(entries_[count].value) > tolerance::tableau_zero ? 1 : 0;
  }
  return {entries_.data(), count};
}

template <class Number>
auto Tableau<Number>::factored_changes(VarEntries moves) -> VarEntries {
  const Basis& basis = lp_.basis();
  cleared_work();
  for (const VarEntry<double> move : moves) {
    basis.for_each_entry(
        move.var, [&](RowId row, std::int32_t weight) { work_[row] -= weight * move.value; });
  }
  if (moves.size() == 1) {
    lp_.factored_->factors.solve_for_entering(work_, -moves.front().value);
  } else {
    lp_.factored_->factors.solve(Sense::along_arcs, work_);
  }
  basic_changes_.resize(work_.size() + 1);
  std::size_t count = 0;
  for (const RowId row : work_.ids()) {
    basic_changes_[count] = {basis.owned_by(row), work_[row]};
    count += std::abs(work_[row]) > tolerance::tableau_zero ? 1 : 0;
  }
  basic_changes_.resize(count);
  return basic_changes_;
}

template <class Number>
const IdVector<RowId, double>& Tableau<Number>::products_with(Multipliers multipliers) {
  cleared_work();
  for (const auto& [row, value] : multipliers) work_[row] = value;
  lp_.factored_->factors.solve(Sense::along_arcs, work_);
  return work_;
}

template auto Tableau<double>::factored_multipliers(VarId) -> Multipliers;
template auto Tableau<double>::factored_entries(Multipliers) -> VarEntries;
template auto Tableau<double>::factored_changes(VarEntries) -> VarEntries;
template const IdVector<RowId, double>& Tableau<double>::products_with(Multipliers);

}  // namespace subtour
