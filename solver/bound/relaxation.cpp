#include "solver/bound/relaxation.h"

#include <vector>

#include "separation/tree_cuts.h"
#include "solver/bound/cutting_loop.h"
#include "solver/bound/degree_lp.h"
#include "solver/bound/greedy_start.h"
#include "solver/bound/tied_subtours.h"

namespace subtour {

std::optional<double> RelaxationSolver::solve(Relaxation relaxation) {
  if (!problem_.has_room_for_fixed_edges()) return std::nullopt;
  NestedCuts first_cuts;
  Lp<double>& lp = [&]() -> Lp<double>& {
    const Stopwatch watch(statistics_.seconds.graph);
    const std::vector<Edge> edges = problem_.network->starting_edges(options_.deadline);
    if (relaxation == Relaxation::subtour) first_cuts = neck_cuts(problem_.degrees.size(), edges);
    return lp_.emplace(greedy_start(problem_, edges));
  }();

  if (!solve_degree_lp(problem_, lp, options_, statistics_)) return std::nullopt;
  if (relaxation == Relaxation::two_factor)
    return price_degree_lp(problem_, lp, options_, statistics_);
  join_tied_subtours(lp);
  const std::optional<double> bound =
      CuttingLoop(problem_, lp, options_, statistics_).run(first_cuts);
  statistics_.tight_cuts = lp.basis().tree().cut_count();
  return bound;
}

}  // namespace subtour
