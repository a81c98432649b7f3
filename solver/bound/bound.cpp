#include "solver/bound/bound.h"

#include "core/parallel.h"
#include "solver/problem.h"

namespace subtour {

BoundResult solve_bound(const Instance& instance, const BoundOptions& options) {
  BoundResult result;
  if (instance.city_count == 1) {
    result.lower_bound = 0.0;
    return result;
  }
  // A graph with fewer edges than a path is settled before anything is allocated for its cities.
  if (instance.metric != Metric::edge_list || count_of(instance.edges) >= instance.city_count - 1) {
    with_threads(options.threads, [&] {
      const Problem problem = [&] {
        const Stopwatch watch(result.statistics.seconds.graph);
        return tour_problem(instance);
      }();
      const SimplexOptions simplex{.rule = options.pivot_rule};
      result.lower_bound = RelaxationSolver(problem, simplex, result.statistics)
                               .solve(options.relaxation, options.separator);
    });
  }
  if (!result.lower_bound) result.status = Status::infeasible;
  return result;
}

}  // namespace subtour
