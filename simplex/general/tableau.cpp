#include "simplex/general/tableau.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/tolerances.h"
#include "simplex/factors/in_groups.h"

namespace subtour::general {
namespace {

// An entry of a row that is added up costs as much as so many of a ColumnPack.
constexpr std::int64_t packed_entries_per_entry = 6;

}  // namespace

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

template <class List>
void TableauRow::multiply_by_rows(const Lp& lp, const List& list) {
  sums_.resize(lp.column_count(), 0.0);
  for (const Entry<RowId> multiplier : multipliers_) {
    const SparseView<ColumnId> row = lp.row(multiplier.id);
    const auto sum_at = [&](std::size_t at) {
      return Entry<ColumnId>{row[at].id, sums_[row[at].id] + multiplier.value * row[at].value};
    };
    in_groups(row.size(), sum_at, [&](Entry<ColumnId> sum) { sums_[sum.id] = sum.value; });
  }
  for (const Entry<RowId>& multiplier : multipliers_) {
    for (const Entry<ColumnId>& entry : lp.row(multiplier.id))
      list(Lp::var(entry.id), std::exchange(sums_[entry.id], 0.0));
  }
}

template <class List>
void TableauRow::multiply_by_columns(const Lp& lp, const List& list) {
  dense_.resize(lp.row_count(), 0.0);
  for (const auto& [row, multiplier] : multipliers_) dense_[row] = multiplier;
  lp.pack_->multiply(dense_, list);
  for (const VarId var : lp.unpacked_) {
    double sum = 0.0;
    for (const auto& [row, entry] : (*lp.columns_)[var]) sum += entry * dense_[row];
    list(var, sum);
  }
  std::ranges::fill(dense_, 0.0);
}

void TableauRow::compute(const Lp& lp, VarId basic) {
  compute_multipliers(lp, basic);
  entries_.resize(std::max<std::size_t>(entries_.size(), lp.basis().size() + 1));
  // Every entry is written and only the count depends on its value, which spares a branch.
  Entry<VarId>* next = entries_.data();
  const auto list = [&next, states = lp.basis().begin()](VarId var, double entry) {
    const unsigned counts = (std::abs(entry) > tolerance::tableau_zero ? 1U : 0U) &
                            (states[index_of(var)] == State::basic ? 0U : 1U);
    next->id = var;
    next->value = entry;
    next += counts;
  };
  std::int64_t work = 0;
  const std::int32_t first_logical = lp.column_count();
  for (const auto& [row, multiplier] : multipliers_) {
    list(VarId{first_logical + index_of(row)}, -multiplier);
    work += count_of(lp.row(row));
  }
  if (work * packed_entries_per_entry < lp.pack_->entry_count() + lp.row_count()) {
    multiply_by_rows(lp, list);
  } else {
    multiply_by_columns(lp, list);
  }
  entry_count_ = next - entries_.data();
}

void TableauColumn::compute(const Lp& lp, SparseView<VarId> moves) {
  assert(lp.has_factors());
  column_.clear();
  for (const auto& [var, amount] : moves) {
    for (const auto& [row, entry] : (*lp.columns_)[var]) column_.push_back({row, amount * entry});
  }
  moves_.assign(moves.begin(), moves.end());
  const SparseView<Position> solution = lp.factors_.solve(column_, buffers_);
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
