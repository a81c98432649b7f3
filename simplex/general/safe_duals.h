// What any multipliers of an LP's rows prove, with no rounding error in the proof: see SafeBound.
//
// A multiplier whose row has no bound on that side is set to 0, and all are rounded to a grid. Sums
// of them over a column of whole numbers are then exact. For other columns the sum is enclosed in
// an interval (Neumaier and Shcherbina). If that leaves the sign of a reduced cost open and the
// column lacks a bound, nothing is proved.
#pragma once

#include <cstdint>
#include <functional>

#include "core/ids.h"
#include "core/safe_bound.h"
#include "simplex/general/lp.h"

namespace subtour::general {

enum class Multipliers : std::uint8_t {
  duals,
  ray,  // All costs count as 0, and a bound above 0 proves that there is no solution.
};

class SafeDuals {
 public:
  // The grid suits the LP's columns, and any others on which the magnitudes of multiplier * entry
  // add up to at most `largest_sum`. The bound lacks the columns that are left out.
  SafeDuals(const Lp& lp, IdVector<RowId, double> multipliers, Multipliers kind,
            double largest_sum = 0.0, const std::function<bool(ColumnId)>& is_left_out = {});

  [[nodiscard]] bool is_ray() const { return kind_ == Multipliers::ray; }
  [[nodiscard]] const IdVector<RowId, double>& multipliers() const { return multipliers_; }
  [[nodiscard]] double grid_step() const { return grid_step_; }
  // Over the LP's rows and columns. Columns that it lacks can be added.
  [[nodiscard]] const SafeBound& bound() const { return bound_; }
  // It holds the exact reduced cost.
  [[nodiscard]] const Interval& reduced_cost(ColumnId column) const {
    return reduced_costs_[column];
  }

 private:
  Multipliers kind_;
  IdVector<RowId, double> multipliers_;
  double grid_step_;
  SafeBound bound_;
  IdVector<ColumnId, Interval> reduced_costs_;
};

}  // namespace subtour::general
