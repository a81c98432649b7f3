// What some multipliers of a node's rows prove about all columns, in the LP or not. It is valid
// whatever they were, since no rounding error enters in its favour.
#pragma once

#include <cstdint>
#include <vector>

#include "search/node_lp.h"
#include "simplex/general/safe_duals.h"

namespace subtour::search {

class Prices {
 public:
  // For the LP's duals.
  explicit Prices(const NodeLp& lp) : Prices(lp, lp.lp().duals(), general::Multipliers::duals) {}
  Prices(const NodeLp& lp, const IdVector<RowId, double>& multipliers, general::Multipliers kind);

  // Of the model's rows.
  [[nodiscard]] const Duals& duals() const { return duals_; }
  // It holds the exact one.
  [[nodiscard]] const Interval& reduced_cost(ColumnId column) const {
    return safe_.reduced_cost(column);
  }
  // Of the node's solutions. For a ray it is infinite: above all if there is none, else below all.
  [[nodiscard]] double bound() const { return bound_; }
  // Columns that the LP lacks, and that would lower its objective or spoil the ray.
  [[nodiscard]] const std::vector<Column>& wanted() const { return pricing_.wanted; }
  [[nodiscard]] const SparseVector<RowId>& corrections() const { return pricing_.corrections; }
  // In a solution of at most this value, a column with a larger reduced cost rests at the bound
  // where it costs least.
  [[nodiscard]] double largest_reduced_cost(double value) const;

 private:
  general::SafeDuals safe_;
  Duals duals_;
  double bound_;
  Pricing pricing_;
};

// The state of the LP that was priced, with columns fixed where no solution up to `value` can do
// otherwise. Of the columns at 0, only those among the `most` least reduced costs stay. If some are
// generated, that goes for those alone.
[[nodiscard]] LpState fix_by_reduced_costs(const NodeLp& lp, const Prices& prices, double value,
                                           std::int32_t most);

}  // namespace subtour::search
