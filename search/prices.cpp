#include "search/prices.h"

#include <algorithm>
#include <cmath>

namespace subtour::search {
namespace {

// It also bounds each sum that NodeLp::for_model forms.
double largest_dual_sum(const NodeLp& lp, IdVector<RowId, double> multipliers) {
  for (double& multiplier : multipliers) multiplier = std::abs(multiplier);
  for (const NodeLp::Row& row : lp.rows()) {
    for (const auto& [base, multiple] : row.subtracted)
      multipliers[base] += std::abs(multiple) * multipliers[row.id];
  }
  return std::max(lp.context().model.largest_dual_sum(lp, multipliers),
                  std::ranges::max(multipliers));
}

}  // namespace

Prices::Prices(const NodeLp& lp, const IdVector<RowId, double>& multipliers,
               general::Multipliers kind)
    : safe_(lp.lp(), multipliers, kind, largest_dual_sum(lp, multipliers),
            [&](ColumnId id) { return lp.is_generated(id); }),
      duals_{lp.for_model(safe_.multipliers()), safe_.is_ray(), safe_.grid_step()} {
  const Stopwatch watch(lp.statistics().seconds.pricing);
  SafeBound sum = safe_.bound();
  pricing_ = lp.context().model.price(lp, duals_, sum);
  if (duals_.is_ray) {
    bound_ = sum.value() > 0.0 ? infinity : -infinity;
  } else {
    sum.add_constant(-lp.context().options.origin);
    bound_ = sum.value();
  }
}

double Prices::largest_reduced_cost(double value) const {
  if (value == infinity || bound_ == -infinity) return infinity;
  return std::max(difference_up(value, bound_), 0.0);
}

LpState fix_by_reduced_costs(const NodeLp& lp, const Prices& prices, double value,
                             std::int32_t most) {
  std::vector<double> costs;
  bool has_generated = false;
  for (const ColumnId id : lp.lp().column_ids()) has_generated |= lp.is_generated(id);
  const auto counts = [&](ColumnId id) { return lp.is_generated(id) == has_generated; };
  for (const ColumnId id : lp.lp().column_ids()) {
    if (counts(id)) costs.push_back(prices.reduced_cost(id).lower);
  }
  if (costs.empty()) return lp.state();
  const auto last_kept = costs.begin() + std::min(count_of(costs) - 1, most);
  std::nth_element(costs.begin(), last_kept, costs.end());

  const double largest = prices.largest_reduced_cost(value);
  return lp.state([&](ColumnId id, Column& column) {
    const auto [least, greatest] = prices.reduced_cost(id);
    if (column.state == general::State::at_upper && -greatest > largest) {
      column.lower = column.upper;
      ++lp.statistics().fixed_columns;
    }
    if (column.state != general::State::at_lower || column.lower != 0) return true;
    // A column that is dropped is not forgotten: pricing still answers for it.
    lp.statistics().fixed_columns += least > largest ? 1 : 0;
    return least <= largest && (least <= *last_kept || !counts(id));
  });
}

}  // namespace subtour::search
