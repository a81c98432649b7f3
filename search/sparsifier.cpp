#include "search/sparsifier.h"

#include <algorithm>
#include <utility>

namespace subtour::search {
namespace {

using general::ColumnId;

bool is_unit_equation(const general::Lp& lp, RowId row) {
  const auto [lower, upper] = lp.bounds(lp.logical(row));
  return lower == upper && is_small_whole(lower) &&
         std::ranges::all_of(lp.row(row), [](const auto& entry) { return entry.value == 1.0; });
}

}  // namespace

Sparsifier::Sparsifier(const general::Lp& lp, std::int32_t base_count)
    : lp_(lp),
      equations_of_(lp.column_count(),
                    [&](const auto& put) {
                      for (const RowId row : IdRange<RowId>(base_count)) {
                        if (!is_unit_equation(lp, row)) continue;
                        for (const auto& entry : lp.row(row)) put(index_of(entry.id), row);
                      }
                    }),
      entries_(lp.column_count(), 0.0),
      is_waiting_(base_count, 0) {}

void Sparsifier::add(ColumnId column, double amount) {
  if (entries_[column] == 0.0) touched_.push_back(column);
  entries_[column] += amount;
}

void Sparsifier::collect(SparseVector<ColumnId>& row) {
  row.clear();
  for (const ColumnId column : touched_) {
    if (entries_[column] != 0.0) row.push_back({column, std::exchange(entries_[column], 0.0)});
  }
  touched_.clear();
}

void Sparsifier::revisit_equations_of(ColumnId column) {
  for (const RowId equation : equations_of_[index_of(column)]) {
    if (std::exchange(is_waiting_[equation], 1) == 0) waiting_.push_back(equation);
  }
}

// An entry that is more common on the equation's columns than 0 is, or else 0. Boyer and Moore's
// vote finds the commonest of the others, if it has a majority among them.
double Sparsifier::best_multiple(RowId equation) const {
  const SparseView<ColumnId> columns = lp_.row(equation);
  double leader = 0.0;
  std::int32_t lead = 0;
  std::int32_t zeros = 0;
  for (const Entry<ColumnId>& column : columns) {
    const double entry = entries_[column.id];
    if (entry == 0.0) {
      ++zeros;
      continue;
    }
    if (lead == 0) leader = entry;
    lead += entry == leader ? 1 : -1;
  }
  if (2 * zeros >= count_of(columns)) return 0.0;
  const auto votes = std::ranges::count_if(
      columns, [&](const Entry<ColumnId>& column) { return entries_[column.id] == leader; });
  return votes > zeros ? leader : 0.0;
}

SparseVector<RowId> Sparsifier::shorten(SparseVector<ColumnId>& row) {
  SparseVector<RowId> multiples;
  // Otherwise the subtraction might round.
  if (!std::ranges::all_of(row, is_small_whole, &Entry<ColumnId>::value)) return multiples;
  for (const auto& [column, value] : row) {
    add(column, value);
    revisit_equations_of(column);
  }
  // Each step shortens the row, so they end.
  for (std::size_t turn = 0; turn < waiting_.size();) {
    const RowId equation = waiting_[turn++];
    if (const double multiple = best_multiple(equation); multiple != 0.0) {
      multiples.push_back({equation, multiple});
      for (const Entry<ColumnId>& column : lp_.row(equation)) {
        add(column.id, -multiple);
        if (entries_[column.id] != 0.0) revisit_equations_of(column.id);
      }
    }
    is_waiting_[equation] = 0;
  }
  waiting_.clear();
  collect(row);
  return multiples;
}

void Sparsifier::subtract(SparseView<RowId> multiples, const SparseLines<ColumnId>& base,
                          SparseVector<ColumnId>& row) {
  for (const auto& [column, value] : row) {
    entries_.resize(std::max(entries_.size(), index_of(column) + 1), 0.0);
    add(column, value);
  }
  for (const auto& [equation, multiple] : multiples) {
    for (const auto& [column, value] : base[index_of(equation)]) {
      entries_.resize(std::max(entries_.size(), index_of(column) + 1), 0.0);
      add(column, -multiple * value);
    }
  }
  collect(row);
}

}  // namespace subtour::search
