// A constant for each city, taken off the costs of all its edges.
//
// Every tour then changes by the same amount, but large numbers that decide nothing are gone: they
// would use up the digits of floating point, and widen every relative tolerance. Fixed edges decide
// nothing either, and count as free. For each tour,
//
//   length = total() + the sum of the net costs of its edges that are not fixed.
//
// Most cities of most instances have a toll of 0. All tolls lie on a grid on which two add up
// exactly, and are whole if the costs are.
#pragma once

#include <gmpxx.h>

#include "core/safe_bound.h"
#include "simplex/nested/lp.h"
#include "solver/pricing/problem.h"

namespace subtour {

class Tolls {
 public:
  // A city pays a toll if its constant in fit_tolls() dwarfs what is left of the costs. `step`
  // divides all costs, or is 0 if they are real.
  Tolls(const Problem& problem, const Lp<double>& lp, double step);
  // Requires the values that some Tolls of this problem had.
  Tolls(const Problem& problem, IdVector<CityId, double> tolls, double typical_cost);

  [[nodiscard]] const IdVector<CityId, double>& all() const { return tolls_; }
  [[nodiscard]] double at(CityId city) const { return tolls_[city]; }
  // Rounded down, so that a bound on net costs is still one. Requires a finite cost.
  [[nodiscard]] double net_cost(const Edge& edge) const {
    return difference_down(edge.cost, tolls_[edge.u] + tolls_[edge.v]);
  }
  [[nodiscard]] const mpq_class& total() const { return total_; }
  // The size of an ordinary net cost; above 0.
  [[nodiscard]] double typical_cost() const { return typical_cost_; }

 private:
  void drop_harmful(const Problem& problem, const Lp<double>& lp);
  void add_up(const Problem& problem);

  IdVector<CityId, double> tolls_;
  mpq_class total_;
  double typical_cost_ = 1.0;
};

}  // namespace subtour
