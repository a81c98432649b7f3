#include "tests/support/general_invariants.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "simplex/general/tableau.h"

namespace subtour::general {
namespace {

using Defect = std::optional<std::string>;

constexpr double leeway = 1e-7;  // Relative to the largest number of its kind.

double largest_value(const Lp& lp) {
  double largest = 1.0;
  for (const VarId var : lp.var_ids()) largest = std::max(largest, std::abs(lp.value(var)));
  return largest;
}

double largest_cost(const Lp& lp) {
  double largest = 0.0;
  for (const VarId var : lp.var_ids())
    largest = std::max({largest, std::abs(lp.cost(var)), std::abs(lp.reduced_cost(var))});
  return largest;
}

// The product of the matrix [A, -I] with some values, and of some multipliers with it.
IdVector<RowId, double> times_values(const Lp& lp, const IdVector<VarId, double>& values) {
  IdVector<RowId, double> sums(lp.row_count());
  for (const RowId row : lp.row_ids()) {
    sums[row] = -values[lp.logical(row)];
    for (const auto& [column, entry] : lp.row(row)) sums[row] += entry * values[Lp::var(column)];
  }
  return sums;
}

IdVector<VarId, double> times_multipliers(const Lp& lp, SparseView<RowId> multipliers) {
  IdVector<VarId, double> sums(lp.basis().size());
  for (const auto& [row, multiplier] : multipliers) {
    sums[lp.logical(row)] = -multiplier;
    for (const auto& [column, entry] : lp.row(row)) sums[Lp::var(column)] += entry * multiplier;
  }
  return sums;
}

bool rests_rightly(State state, double value, Interval bounds) {
  switch (state) {
    case State::fixed:
      return value == bounds.lower && value == bounds.upper;
    case State::at_lower:
      return value == bounds.lower && value < bounds.upper;
    case State::at_upper:
      return value == bounds.upper && value > bounds.lower;
    case State::free:
      return value == 0.0 && bounds == Interval{-infinity, infinity};
    case State::basic:
      break;
  }
  return true;
}

Defect find_value_defect(const Lp& lp) {
  if (std::ranges::count(lp.basis(), State::basic) != lp.row_count())
    return "a basis of wrong size";
  IdVector<VarId, double> values;
  double objective = 0.0;
  for (const VarId var : lp.var_ids()) {
    if (!rests_rightly(lp.state(var), lp.value(var), lp.bounds(var)))
      return fmt::format("variable {} is not where its state says", index_of(var));
    values.push_back(lp.value(var));
    objective += lp.cost(var) * lp.value(var);
  }
  const double room = leeway * largest_value(lp);
  for (const double residual : times_values(lp, values)) {
    if (std::abs(residual) > room) return fmt::format("a row is off by {}", residual);
  }
  if (std::abs(objective - lp.objective()) > room * largest_cost(lp))
    return fmt::format("the objective is {}, not {}", objective, lp.objective());
  return std::nullopt;
}

Defect find_dual_defect(const Lp& lp) {
  SparseVector<RowId> duals;
  for (const RowId row : lp.row_ids())
    duals.push_back({row, lp.reduced_cost(lp.logical(row)) - lp.cost(lp.logical(row))});
  const IdVector<VarId, double> sums = times_multipliers(lp, duals);
  const double room = leeway * largest_cost(lp);
  for (const VarId var : lp.var_ids()) {
    if (std::abs(lp.cost(var) - sums[var] - lp.reduced_cost(var)) > room ||
        (lp.is_basic(var) && lp.reduced_cost(var) != 0.0)) {
      return fmt::format("variable {} has a wrong reduced cost", index_of(var));
    }
  }
  return std::nullopt;
}

Defect find_row_defect(const Lp& lp, VarId basic) {
  TableauRow row;
  row.compute(lp, basic);
  IdVector<VarId, double> errors = times_multipliers(lp, row.multipliers());
  errors[basic] -= 1.0;
  for (const auto& [var, entry] : row.entries()) {
    if (lp.is_basic(var)) return fmt::format("the row of {} has a basic entry", index_of(basic));
    errors[var] -= entry;
  }
  const double room = leeway * std::sqrt(1.0 + squared_length(row.multipliers()));
  if (std::ranges::all_of(errors, [&](double error) { return std::abs(error) <= room; }))
    return std::nullopt;
  return fmt::format("the row of {} is wrong", index_of(basic));
}

Defect find_column_defect(const Lp& lp, VarId nonbasic) {
  TableauColumn column;
  column.compute(lp, nonbasic);
  IdVector<VarId, double> direction(lp.basis().size());
  direction[nonbasic] = 1.0;
  double largest = 1.0;
  for (const auto& [var, change] : column.changes()) {
    if (!lp.is_basic(var)) return fmt::format("nonbasic {} follows a move", index_of(var));
    direction[var] += change;
    largest = std::max(largest, std::abs(change));
  }
  for (const double residual : times_values(lp, direction)) {
    if (std::abs(residual) > leeway * largest)
      return fmt::format("the column of {} is wrong", index_of(nonbasic));
  }
  return std::nullopt;
}

}  // namespace

Defect find_defect(const Lp& lp) {
  if (Defect defect = find_value_defect(lp)) return defect;
  if (Defect defect = find_dual_defect(lp)) return defect;
  if (!lp.has_factors()) return std::nullopt;
  // Of a large LP a sample, which changes with each pivot.
  const std::int32_t stride = 1 + lp.basis().size() / 16;
  for (std::int32_t at = lp.update_count() % stride; at < lp.basis().size(); at += stride) {
    const VarId var{at};
    if (Defect defect = lp.is_basic(var) ? find_row_defect(lp, var) : find_column_defect(lp, var))
      return defect;
  }
  return std::nullopt;
}

Defect find_primal_infeasibility(const Lp& lp) {
  const double room = leeway * largest_value(lp);
  for (const VarId var : lp.var_ids()) {
    const auto [lower, upper] = lp.bounds(var);
    if (lp.value(var) < lower - room || lp.value(var) > upper + room)
      return fmt::format("variable {} is out of bounds", index_of(var));
  }
  return std::nullopt;
}

Defect find_dual_infeasibility(const Lp& lp) {
  const double room = leeway * largest_cost(lp);
  for (const VarId var : lp.var_ids()) {
    const auto [lower, upper] = lp.bounds(var);
    if ((lp.reduced_cost(var) < -room && lp.value(var) < upper) ||
        (lp.reduced_cost(var) > room && lp.value(var) > lower)) {
      return fmt::format("variable {} would gain", index_of(var));
    }
  }
  return std::nullopt;
}

}  // namespace subtour::general
