#include "solver/bound/best_bound.h"

#include <algorithm>

#include "core/exact_sum.h"
#include "solver/bound/cheapest_tree.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

double least_cost_of(const Instance& instance) {
  double least = has_coordinates(instance.metric) ? 0.0 : forbidden;
  for (const Edge& edge : instance.edges) least = std::min(least, edge.cost);
  for (const CityId u :
       IdRange<CityId>(instance.metric == Metric::matrix ? instance.city_count : 0)) {
    const std::span<const double> row = instance.matrix.row(u);
    for (std::int32_t v = 0; v < count_of(row); ++v) {
      if (row[v] < least && v != index_of(u)) least = row[v];
    }
  }
  return least == forbidden ? 0.0 : least;
}

}  // namespace

BestBound::BestBound(const Instance& instance, const TourShape& shape)
    : least_cost_(least_cost_of(instance)) {
  ExactSum sum;
  sum.add(least_cost_, instance.city_count - (shape.open ? 1 : 0));
  value_ = sum.round_down();
}

void BestBound::raise_to(double bound) { value_ = std::max(value_, bound); }

void BestBound::update(const Problem& problem, const Lp<double>& lp, const Deadline& deadline) {
  try {
    deadline.check();
    raise_to(price(problem, lp, deadline).lower_bound);
  } catch (const Stopped&) {
    return;  // The bound so far stands.
  }
}

void BestBound::update_by_tree(const Instance& instance, const Problem& problem,
                               const Deadline& deadline) {
  try {
    deadline.check();
    raise_to(
        problem.hub_count == 0
            ? moat_bound(problem, /*is_open=*/false, problem.best_duals, deadline)
            : moat_bound(tour_problem(instance), /*is_open=*/true, problem.best_duals, deadline));
  } catch (const Stopped&) {
    return;
  }
}

void BestBound::update_now_and_then(const Problem& problem, const Lp<double>& lp,
                                    const Deadline& deadline) {
  const Clock::time_point start = Clock::now();
  if (start < next_update_) return;
  update(problem, lp, deadline);
  next_update_ = start + 10 * (Clock::now() - start);
}

}  // namespace subtour
