#include "solver/bound/bound.h"

#include "core/parallel.h"
#include "separation/tree_cuts.h"
#include "solver/bound/cutting_loop.h"
#include "solver/bound/degree_lp.h"
#include "solver/bound/greedy_start.h"
#include "solver/bound/tied_subtours.h"
#include "solver/problem.h"

namespace subtour {

BoundResult solve_bound(const Instance& instance, const BoundOptions& options) {
  BoundResult result;
  with_threads(options.threads, [&] {
    Statistics& statistics = result.statistics;
    const SimplexOptions simplex;
    std::optional<Stopwatch> watch(std::in_place, statistics.seconds.graph);
    const Problem problem = tour_problem(instance);
    std::vector<Edge> edges = problem.network->starting_edges(simplex.deadline);
    Lp<double> lp = greedy_start(problem, edges);
    const NestedCuts necks = neck_cuts(instance.city_count, edges);
    edges = std::vector<Edge>();
    watch.reset();
    if (solve_degree_lp(problem, lp, simplex, statistics)) {
      if (options.relaxation != Relaxation::two_factor) join_tied_subtours(lp);
      result.lower_bound = options.relaxation == Relaxation::two_factor
                               ? price_degree_lp(problem, lp, simplex, statistics)
                               : CuttingLoop(problem, lp, simplex, statistics).run(necks);
    }
    statistics.tight_cuts = lp.basis().tree().cut_count();
    if (!result.lower_bound) result.status = Status::infeasible;
  });
  return result;
}

}  // namespace subtour
