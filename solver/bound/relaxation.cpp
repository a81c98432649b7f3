#include "solver/bound/relaxation.h"

#include <algorithm>
#include <utility>

#include "core/parallel.h"
#include "separation/decomposition/separator.h"
#include "separation/odd_sets/odd_sets.h"
#include "separation/subtours/tree_cuts.h"
#include "solver/bound/cheapest_tree.h"
#include "solver/bound/degree_lp.h"
#include "solver/bound/greedy_start.h"
#include "solver/bound/tied_subtours.h"

namespace subtour {
namespace {

constexpr std::int32_t first_round_with_chains = 3;  // Until then the sets are small.

GraphSeparator<double> subtour_separator(Separator separator) {
  return [separator](SurfaceGraph<double> graph, std::int32_t size_limit, std::int32_t round) {
    // In the first round the point is itself a vertex, and one search finds all its cuts.
    const bool pays = round == 0;
    if (separator == Separator::decomposition || (separator == Separator::automatic && pays)) {
      return separate_by_decomposition(graph, size_limit);
    }
    if (round < first_round_with_chains) return separate_subtours(std::move(graph), size_limit);
    return separate_subtours_and_chains(std::move(graph), size_limit);
  };
}

}  // namespace

std::optional<double> RelaxationSolver::solve(Relaxation relaxation, Separator separator) {
  const Network& network = *problem_.network;
  if (relaxation == Relaxation::two_factor) {
    if (!solve_degrees({})) return std::nullopt;
    return price_degree_lp(problem_, *lp_, options_, statistics_);
  }
  if (relaxation >= Relaxation::subtour) {
    const auto necks = [&](const std::vector<Edge>& edges) {
      return neck_cuts(network.city_count(), edges, options_.deadline);
    };
    if (!solve_degrees(necks)) return std::nullopt;
    if (problem_.is_split) {
      const std::optional<double> assignment =
          CuttingLoop<double>(problem_, *lp_, options_, statistics_, listener_)
              .run(NestedCuts(), {});
      if (!assignment) return std::nullopt;
      degree_bound_ = *assignment;
    }
    options_.deadline.check();
    join_tied_subtours(*lp_);
    options_.deadline.check();
    return solve_with_cuts(subtour_separator(separator));
  }

  const auto tree_cuts = [&](const std::vector<Edge>& edges) {
    return sides_as_cuts(cheapest_tree(network, edges, options_.deadline),
                         [](CityId, double) { return true; });
  };
  if (!solve_degrees(tree_cuts)) return std::nullopt;
  const std::optional<double> treetope = solve_with_cuts({});
  if (!treetope || relaxation == Relaxation::treetope) return treetope;
  const std::optional<double> more =
      solve_with_cuts([](SurfaceGraph<double> graph, std::int32_t, std::int32_t) {
        return separate_by_heaviest_tree(std::move(graph));
      });
  return more ? std::max(treetope, more) : more;
}

std::optional<double> RelaxationSolver::solve_with_odd_sets() {
  if (!solve_degrees({})) return std::nullopt;
  return solve_with_cuts([](const SurfaceGraph<double>& graph, std::int32_t, std::int32_t) {
    return separate_odd_sets(graph);
  });
}

bool RelaxationSolver::solve_degrees(const FirstCuts& first_cuts) {
  if (!problem_.has_room_for_fixed_edges()) return false;
  {
    const Stopwatch watch(statistics_.seconds.graph);
    const std::vector<Edge> edges = problem_.network->starting_edges(options_.deadline);
    do_both([&] { first_cuts_ = first_cuts ? first_cuts(edges) : NestedCuts(); },
            [&] { lp_.emplace(greedy_start(problem_, edges, options_.deadline)); });
  }
  listener_(Phase::primal);
  return solve_degree_lp(problem_, *lp_, options_, statistics_);
}

std::optional<double> RelaxationSolver::solve_with_cuts(const GraphSeparator<double>& separator) {
  CuttingLoop<double> loop(problem_, *lp_, options_, statistics_, listener_);
  return loop.run(std::exchange(first_cuts_, NestedCuts()), separator);
}

}  // namespace subtour
