// What an LP does with a factored basis.
#include <cmath>
#include <vector>

#include "simplex/nested/lp.h"

namespace subtour {

template <class Number>
void Lp<Number>::factor(std::span<const VarId> basic) {
  if (!factored_) factored_.emplace();
  factored_->norms.assign(basis_.var_limit(), 0.0);
  for (const CityId city : IdRange<CityId>(basis_.city_count())) fix_loop(city);
  factorise(basic);
}

template <class Number>
void Lp<Number>::settle(VarId var, bool at_upper) {
  const auto [lower, upper] = bounds_[var];
  values_[var] = at_upper ? upper : lower;
  basis_.set_state(
      var, lower == upper ? VarState::fixed : (at_upper ? VarState::at_upper : VarState::at_lower));
}

template <class Number>
void Lp<Number>::factorise(std::span<const VarId> basic) {
  std::vector<VarId> before;
  for (const RowId row : basis_.row_ids()) {
    if (basis_.in_use(row)) before.push_back(basis_.owned_by(row));
  }
  basis_.set_owners(factored_->factors.factorise(basis_, basic));
  factored_->is_stale = false;
  for (const VarId var : before) {
    if (!basis_.is_basic(var)) settle(var, !basis_.is_edge(var) || values_[var] > 0.5);
  }
  const Solve solve = [&](Sense sense, IdVector<RowId, double>& x) {
    factored_->factors.solve(sense, x);
  };
  refresh_values(solve);
  refresh_duals(solve);
}

template <class Number>
RowId Lp<Number>::add_crossing_row(std::span<const Weighted<VarId>> entries, std::int32_t demand,
                                   std::int32_t most) {
  const RowId row = basis_.add_crossing_row();
  for (const auto& [edge, weight] : entries) basis_.add_entry(row, edge, weight);
  open_row(row, demand, {.lower = demand - most, .upper = 0});
  if (factored_) {
    factored_->norms[basis_.slack(row)] = 0.0;
    factored_->is_stale = true;
  }
  return row;
}

template <class Number>
void Lp<Number>::add_entry(RowId crossing_row, VarId edge, std::int32_t weight) {
  basis_.add_entry(crossing_row, edge, weight);
  reduced_costs_[edge] -= weight * duals_[crossing_row];
}

template <class Number>
void Lp<Number>::remove_crossing_rows(std::span<const RowId> rows) {
  basis_.remove_crossing_rows(rows);
  for (const RowId row : rows) {
    const VarId slack = basis_.slack(row);
    duals_[row] = costs_[slack] = values_[slack] = 0.0;
  }
  factored_->is_stale = factored_->is_stale || !rows.empty();
}

template <class Number>
void Lp<Number>::set_bounds(VarId var, Bounds bounds) {
  bounds_[var] = bounds;
  if (basis_.is_basic(var)) return;
  const double before = values_[var];
  settle(var, bounds.upper - before < before - bounds.lower);
  factored_->is_stale = factored_->is_stale || values_[var] != before;
}

template <class Number>
void Lp<Number>::raise(std::span<const VarId> vars) {
  for (const VarId var : vars) settle(var, /*at_upper=*/true);
  if (factored_) factored_->is_stale = true;
}

template <class Number>
void Lp<Number>::rewind(const Lp& original) {
  basis_.rewind(original.basis_);
  bounds_ = original.bounds_;
  costs_ = original.costs_;
  values_ = original.values_;
  reduced_costs_ = original.reduced_costs_;
  duals_ = original.duals_;
  factored_ = original.factored_;
}

template <class Number>
double Lp<Number>::objective() const {
  double sum = 0.0;
  for (const VarId var : basis_.var_ids()) sum += costs_[var] * values_[var];
  return sum;
}

template void Lp<double>::factor(std::span<const VarId>);
template void Lp<double>::factorise(std::span<const VarId>);
template RowId Lp<double>::add_crossing_row(std::span<const Weighted<VarId>>, std::int32_t,
                                            std::int32_t);
template void Lp<double>::add_entry(RowId, VarId, std::int32_t);
template void Lp<double>::remove_crossing_rows(std::span<const RowId>);
template void Lp<double>::set_bounds(VarId, Bounds);
template void Lp<double>::raise(std::span<const VarId>);
template void Lp<double>::rewind(const Lp&);
template double Lp<double>::objective() const;

}  // namespace subtour
