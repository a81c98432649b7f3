// The best valid bound of a run that may be stopped at any time.
//
// The objective of an LP that lacks edges is no bound. But any duals give one, once they have been
// priced over all edges, and that is how a stopped run gets its answer.
#pragma once

#include "core/deadline.h"
#include "simplex/nested/lp.h"
#include "solver/pricing/problem.h"

namespace subtour {

class BestBound {
 public:
  // Starts from what needs no LP: so many edges, none below the cheapest.
  BestBound(const Instance& instance, const TourShape& shape);

  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] double least_cost() const { return least_cost_; }
  void raise_to(double bound);
  // Prices the LP's duals, unless the deadline passes first.
  void update(const Problem& problem, const Lp<double>& lp, const Deadline& deadline);
  // Raises it to the cost of a cheapest spanning tree, on the same condition. Requires an
  // undirected problem of the instance and the shape.
  void update_by_tree(const Instance& instance, const Problem& problem, const Deadline& deadline);
  // update(), but only so often that it takes a tenth of the time.
  void update_now_and_then(const Problem& problem, const Lp<double>& lp, const Deadline& deadline);

 private:
  double least_cost_;
  double value_;
  Clock::time_point next_update_{};
};

}  // namespace subtour
