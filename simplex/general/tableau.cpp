#include "simplex/general/tableau.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/tolerances.h"
#include "simplex/factors/in_groups.h"

namespace subtour::general {
namespace {

struct Listed {
  VarId var;
  unsigned counts;  // 0 or 1.
  double entry;
};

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

void TableauRow::compute(const Lp& lp, VarId basic) {
  compute_multipliers(lp, basic);
  const std::int32_t column_count = lp.column_count();
  sums_.resize(column_count, 0.0);
  entries_.resize(std::max<std::size_t>(entries_.size(), column_count + lp.row_count() + 1));
  // Every entry is written and only the count depends on its value, which spares a branch.
  std::size_t count = 0;
  const auto read = [&](VarId var, double entry) {
    const unsigned counts =
        (std::abs(entry) > tolerance::tableau_zero ? 1U : 0U) & (lp.is_basic(var) ? 0U : 1U);
    return Listed{var, counts, entry};
  };
  const auto list = [&](Listed listed) {
    entries_[count] = {listed.var, listed.entry};
    count += listed.counts;
  };
  std::int64_t work = 0;
  for (const Entry<RowId> multiplier : multipliers_) {
    const SparseView<ColumnId> row = lp.row(multiplier.id);
    const auto sum_at = [&](std::size_t at) {
      return Entry<ColumnId>{row[at].id, sums_[row[at].id] + multiplier.value * row[at].value};
    };
    in_groups(row.size(), sum_at, [&](Entry<ColumnId> sum) { sums_[sum.id] = sum.value; });
    work += count_of(row);
  }
  const auto read_logical = [&](std::size_t at) {
    return read(VarId{column_count + index_of(multipliers_[at].id)}, -multipliers_[at].value);
  };
  const auto read_column = [&](std::size_t at) {
    const ColumnId column{static_cast<std::int32_t>(at)};
    return read(Lp::var(column), sums_[column]);
  };
  in_groups(multipliers_.size(), read_logical, list);
  if (2 * work > column_count) {
    in_groups(column_count, read_column, list);
    sums_.assign(column_count, 0.0);
  } else {
    for (const Entry<RowId>& multiplier : multipliers_) {
      for (const Entry<ColumnId>& entry : lp.row(multiplier.id))
        list(read(Lp::var(entry.id), std::exchange(sums_[entry.id], 0.0)));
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
