#include "simplex/general/tableau.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/tolerances.h"

namespace subtour::general {

void TableauRow::compute_multipliers(const Lp& lp, VarId basic) {
  assert(lp.has_factors() && lp.is_basic(basic));
  basic_ = basic;
  entry_count_ = 0;
  const Entry<Position> unit{lp.positions_[basic], 1.0};
  lp.factors_.solve_transposed({&unit, 1}, buffers_, multipliers_);
  std::erase_if(multipliers_, [](const Entry<RowId>& entry) {
    return std::abs(entry.value) <= tolerance::tableau_zero;
  });
}

void TableauRow::compute(const Lp& lp, VarId basic) {
  compute_multipliers(lp, basic);
  const std::int32_t column_count = lp.column_count();
  sums_.resize(column_count, 0.0);
  entries_.resize(std::max<std::size_t>(entries_.size(), column_count + lp.row_count() + 1));
  // Every entry is written and only the count depends on its value, which spares a branch.
  std::size_t count = 0;
  const auto list = [&](VarId var, double entry) {
    entries_[count] = {var, entry};
    count += (std::abs(entry) > tolerance::tableau_zero ? 1U : 0U) & (lp.is_basic(var) ? 0U : 1U);
  };
  std::int64_t work = 0;
  for (const auto [row, multiplier] : multipliers_) {
    for (const auto& [column, entry] : lp.row(row)) sums_[column] += multiplier * entry;
    work += count_of(lp.row(row));
    list(VarId{column_count + index_of(row)}, -multiplier);
  }
  const auto collect = [&](ColumnId column) {
    list(Lp::var(column), std::exchange(sums_[column], 0.0));
  };
  if (2 * work > column_count) {
    for (const ColumnId column : sums_.ids()) collect(column);
  } else {
    for (const Entry<RowId>& multiplier : multipliers_) {
      for (const Entry<ColumnId>& entry : lp.row(multiplier.id)) collect(entry.id);
    }
  }
  entry_count_ = count;
}

void TableauColumn::compute(const Lp& lp, SparseView<VarId> moves) {
  assert(lp.has_factors());
  column_.clear();
  for (const auto& [var, amount] : moves) {
    for (const auto& [row, entry] : (*lp.columns_)[var]) column_.push_back({row, amount * entry});
  }
  compute(lp, column_);
  moves_.assign(moves.begin(), moves.end());
}

void TableauColumn::compute(const Lp& lp, SparseView<RowId> column) {
  moves_.clear();
  const SparseView<Position> solution = lp.factors_.solve(column, buffers_);
  changes_.resize(solution.size());
  std::ranges::transform(solution, changes_.begin(), [&](const Entry<Position>& entry) {
    return Entry<VarId>{lp.basic_at_[entry.id], -entry.value};
  });
}

double TableauColumn::change_of(VarId basic) const {
  const auto found = std::ranges::find(changes_, basic, &Entry<VarId>::id);
  return found == changes_.end() ? 0.0 : found->value;
}

bool agree_on_pivot(double in_row, double in_column) {
  return std::abs(in_row - in_column) < tolerance::pivot_mismatch * std::abs(in_row);
}

}  // namespace subtour::general
