#include "simplex/general/safe_duals.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace subtour::general {
namespace {

// The sum of multiplier * entry over one column.
struct DualSum {
  double value = 0.0;
  double magnitude = 0.0;
  std::int32_t terms = 0;
  bool has_whole_entries = true;

  void add(double multiplier, double entry) {
    value += multiplier * entry;
    magnitude += std::abs(multiplier * entry);
    ++terms;
    has_whole_entries = has_whole_entries && is_small_whole(entry);
  }

  // Each product and each addition errs by at most 2^-53 of the magnitude, or underflows. The
  // radius is twice that, which covers the errors in the magnitude and in the radius itself.
  [[nodiscard]] Interval enclosure(const Grid& grid) const {
    if (has_whole_entries && grid.holds_sums_up_to(magnitude)) return {value, value};
    const double radius = terms * (0x1p-51 * magnitude + std::numeric_limits<double>::min());
    return {difference_down(value, radius), difference_up(value, -radius)};
  }
};

IdVector<ColumnId, DualSum> dual_sums(const Lp& lp, const IdVector<RowId, double>& multipliers) {
  IdVector<ColumnId, DualSum> sums(lp.column_count());
  for (const RowId row : lp.row_ids()) {
    if (multipliers[row] == 0.0) continue;
    for (const auto& [column, entry] : lp.row(row)) sums[column].add(multipliers[row], entry);
  }
  return sums;
}

}  // namespace

SafeDuals::SafeDuals(const Lp& lp, IdVector<RowId, double> multipliers, Multipliers kind,
                     double largest_sum, const std::function<bool(ColumnId)>& is_left_out)
    : kind_(kind), multipliers_(std::move(multipliers)) {
  for (const RowId row : lp.row_ids()) {
    double& multiplier = multipliers_[row];
    const Interval bounds = lp.bounds(lp.logical(row));
    if (!std::isfinite(multiplier) || std::isinf(multiplier > 0.0 ? bounds.lower : bounds.upper))
      multiplier = 0.0;
    largest_sum = std::max(largest_sum, std::abs(multiplier));  // Its row may be empty.
  }
  for (const DualSum& sum : dual_sums(lp, multipliers_))
    largest_sum = std::max(largest_sum, sum.magnitude);
  // Multipliers that have overflowed, or are no numbers, prove what 0 does.
  if (!(largest_sum < 0x1p900)) {
    multipliers_.assign(multipliers_.size(), 0.0);
    largest_sum = 0.0;
  }
  const Grid grid(largest_sum);
  grid_step_ = grid.step();
  for (const RowId row : lp.row_ids()) {
    multipliers_[row] = grid.nearest(multipliers_[row]);
    bound_.add_row(multipliers_[row], lp.bounds(lp.logical(row)));
  }

  const IdVector<ColumnId, DualSum> sums = dual_sums(lp, multipliers_);
  reduced_costs_.reserve(lp.column_count());
  for (const ColumnId column : lp.column_ids()) {
    const double cost = is_ray() ? 0.0 : lp.true_cost(Lp::var(column));
    const Interval sum = sums[column].enclosure(grid);
    if (!is_left_out || !is_left_out(column))
      bound_.add_column(cost, sum, lp.bounds(Lp::var(column)));
    reduced_costs_.push_back({difference_down(cost, sum.upper), difference_up(cost, sum.lower)});
  }
}

}  // namespace subtour::general
