// Changes to the problem and to the basis. lp_refresh.cpp computes the solution afresh.
#include "simplex/general/lp.h"

#include <cassert>
#include <cmath>
#include <utility>
#include <vector>

#include "simplex/general/tableau.h"

namespace subtour::general {
namespace {

// Requires ids in ascending order.
template <TypedId Id, class T>
void erase_at(IdVector<Id, T>& items, std::span<const Id> gone) {
  std::int32_t kept = index_of(gone.front());
  for (const Id id : IdRange<Id>(kept, items.size())) {
    if (!gone.empty() && id == gone.front()) {
      gone = gone.subspan(1);
    } else {
      items[Id{kept++}] = std::move(items[id]);
    }
  }
  items.resize(kept);
}

}  // namespace

template <class Visit>
void Lp::for_each_array(const Visit& visit) {
  visit(bounds_);
  visit(states_);
  for (auto* numbers : {&true_costs_, &costs_, &values_, &reduced_costs_}) visit(*numbers);
}

Rows& Lp::own_rows() {
  has_factors_ = false;
  if (rows_.use_count() > 1) rows_ = std::make_shared<Rows>(*rows_);
  return *rows_;
}

IdVector<RowId, double> Lp::duals() const {
  IdVector<RowId, double> duals(row_count());
  for (const RowId row : row_ids()) duals[row] = reduced_costs_[logical(row)];
  return duals;
}

RowId Lp::add_row(SparseVector<ColumnId> entries, Interval bounds) {
  const VarId added{states_.size()};
  for_each_array([](auto& array) { array.push_back({}); });
  bounds_[added] = bounds;
  states_[added] = State::basic;
  for (const auto& [column, entry] : entries) values_[added] += entry * values_[var(column)];
  return own_rows().push_back(std::move(entries));
}

void Lp::add_columns(std::span<const NewColumn> columns, const SparseLines<ColumnId>& entries) {
  const std::int32_t first = column_count();
  for_each_array([&](auto& array) {
    const std::int32_t size = array.size();
    array.resize(size + count_of(columns));
    std::rotate(array.begin() + first, array.begin() + size, array.end());
  });
  for (std::int32_t at = 0; at < count_of(columns); ++at) {
    const VarId added{first + at};
    bounds_[added] = columns[at].bounds;
    true_costs_[added] = costs_[added] = reduced_costs_[added] = columns[at].cost;
    settle_nearby(added);
    objective_ += costs_[added] * values_[added];
  }
  Rows& rows = own_rows();
  bool moves_point = false;
  for (const RowId row : IdRange<RowId>(entries.size())) {
    const double dual = reduced_costs_[logical(row)] - costs_[logical(row)];
    for (const auto& [offset, entry] : entries[index_of(row)]) {
      const ColumnId column{first + index_of(offset)};
      rows[row].push_back({column, entry});
      reduced_costs_[var(column)] -= dual * entry;
      moves_point = moves_point || values_[var(column)] != 0.0;
    }
  }
  if (moves_point) refresh();
}

void Lp::erase_vars(std::span<const VarId> vars) {
  for_each_array([&](auto& array) { erase_at(array, vars); });
}

void Lp::remove_rows(std::span<const RowId> rows) {
  if (rows.empty()) return;
  std::vector<VarId> vars;
  bool changes_solution = false;
  for (const RowId row : rows) {
    vars.push_back(logical(row));
    changes_solution = changes_solution || !is_basic(vars.back()) || costs_[vars.back()] != 0.0;
  }
  erase_vars(vars);
  erase_at(own_rows(), rows);
  if (changes_solution) set_basis(states_);
}

void Lp::remove_columns(std::span<const ColumnId> columns) {
  if (columns.empty()) return;
  constexpr ColumnId gone{-1};
  IdVector<ColumnId, ColumnId> renamed(column_count(), ColumnId{0});
  std::vector<VarId> vars;
  bool changes_solution = false;
  for (const ColumnId column : columns) {
    renamed[column] = gone;
    vars.push_back(var(column));
    changes_solution = changes_solution || is_basic(vars.back()) || values_[vars.back()] != 0.0;
  }
  std::int32_t kept = 0;
  for (ColumnId& name : renamed) name = name == gone ? gone : ColumnId{kept++};
  for (SparseVector<ColumnId>& row : own_rows()) {
    for (Entry<ColumnId>& entry : row) entry.id = renamed[entry.id];
    std::erase_if(row, [](const Entry<ColumnId>& entry) { return entry.id == gone; });
  }
  erase_vars(vars);
  if (changes_solution) set_basis(states_);
}

void Lp::set_bounds(VarId var, Interval bounds) {
  bounds_[var] = bounds;
  if (is_basic(var)) return;
  const double before = values_[var];
  settle_nearby(var);
  if (values_[var] == before) return;
  if (!has_factors_) {
    refresh();
    return;
  }
  refresh_values();
  refresh_objective();
}

void Lp::set_basis(const Basis& basis) {
  assert(basis.size() == states_.size());
  for (const VarId var : var_ids()) {
    if (basis[var] == State::basic) {
      states_[var] = State::basic;
    } else {
      settle(var, basis[var] == State::at_upper);
    }
  }
  refresh();
}

// Where the bound is infinite, the other serves.
void Lp::settle(VarId var, bool at_upper) {
  const auto [lower, upper] = bounds_[var];
  if (lower == -infinity && upper == infinity) {
    states_[var] = State::free;
    values_[var] = 0.0;
    return;
  }
  at_upper = at_upper ? upper != infinity : lower == -infinity;
  values_[var] = at_upper ? upper : lower;
  states_[var] = lower == upper ? State::fixed : (at_upper ? State::at_upper : State::at_lower);
}

void Lp::settle_nearby(VarId var) {
  settle(var, bounds_[var].upper - values_[var] < values_[var] - bounds_[var].lower);
}

void Lp::shift_cost(VarId var, double shift) {
  assert(!is_basic(var));
  costs_[var] += shift;
  reduced_costs_[var] += shift;
  objective_ += shift * values_[var];
  has_shifted_costs_ = true;
}

void Lp::restore_true_costs() {
  if (!std::exchange(has_shifted_costs_, false)) return;
  costs_ = true_costs_;
  if (!has_factors_) {
    refresh();
    return;
  }
  refresh_duals();
  refresh_objective();
}

void Lp::move(const TableauColumn& column, double step) {
  for (const auto& [var, amount] : column.moves()) {
    values_[var] += step * amount;
    objective_ += step * amount * reduced_costs_[var];
  }
  for (const auto& [var, change] : column.changes()) values_[var] += step * change;
}

void Lp::exchange(const TableauRow& row, const TableauColumn& column, double pivot, bool at_upper) {
  assert(column.moves().size() == 1 && column.moves().front().value == 1.0);
  const VarId entering = column.moves().front().id;
  const double step = reduced_costs_[entering] / pivot;
  for (const auto& [var, entry] : row.entries()) reduced_costs_[var] -= step * entry;
  reduced_costs_[row.basic()] = -step;
  reduced_costs_[entering] = 0.0;

  if (std::exchange(is_listed_[row.basic()], 1) == 0 && index_of(row.basic()) < column_count())
    unpacked_.push_back(row.basic());
  sketch_.replace(positions_[row.basic()], column.buffers().end, pivot);
  positions_[entering] =
      factors_.replace(positions_[row.basic()], row.buffers(), column.buffers(), pivot);
  basic_at_.push_back(entering);
  states_[entering] = State::basic;
  settle(row.basic(), at_upper);
}

}  // namespace subtour::general
