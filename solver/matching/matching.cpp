#include "solver/matching/matching.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "core/exact_sum.h"
#include "core/parallel.h"
#include "core/tolerances.h"
#include "solver/bound/relaxation.h"
#include "solver/pricing/problem.h"

namespace subtour {
namespace {

// Odd sets say nothing of lower bounds. So a fixed edge is taken once outright, which leaves an
// ordinary problem with lower degrees.
std::vector<Edge> take_fixed_edges(Problem& problem) {
  for (const Edge& edge : problem.fixed_edges) {
    --problem.degrees[edge.u];
    --problem.degrees[edge.v];
  }
  return std::exchange(problem.fixed_edges, {});
}

void read_matching(const Problem& problem, const Lp<double>& lp, double unit,
                   const std::vector<Edge>& taken, MatchingResult& result) {
  ExactSum cost;
  std::map<CityPair, double> amounts;
  const auto use = [&](const Edge& edge, double units) {
    const auto [low, high] = std::minmax(problem.originals[edge.u], problem.originals[edge.v]);
    amounts[{low, high}] += units * unit;
    cost.add(edge.cost * unit, static_cast<std::int32_t>(units));
  };
  for (const Edge& edge : taken) use(edge, 1.0);
  for (const VarId var : lp.basis().var_ids()) {
    if (!lp.basis().is_edge(var)) continue;
    const double units = std::round(lp.value(var) / unit);
    if (std::abs(lp.value(var) - units * unit) > 1e3 * tolerance::min_violation) {
      throw std::logic_error("the optimal vertex is not a matching");
    }
    const auto [u, v] = lp.basis().ends(var);
    if (units != 0.0) use({u, v, lp.true_cost(var)}, units);
  }
  for (const auto& [ends, amount] : amounts) result.edges.push_back({ends.u, ends.v, amount});
  result.cost = cost.round_down();
}

}  // namespace

MatchingResult solve_matching(const Instance& instance, const MatchingOptions& options) {
  MatchingResult result{.status = Status::infeasible};
  const std::int64_t total =
      std::accumulate(options.degrees.begin(), options.degrees.end(), std::int64_t{0});
  if (!options.fractional && total % 2 == 1) return result;

  try {
    with_threads(options.threads, [&] {
      Problem problem =
          matching_problem(instance, options.degrees, options.capacity.value_or(no_capacity));
      if (!problem.has_room_for_fixed_edges()) return;
      const std::vector<Edge> taken =
          options.fractional ? std::vector<Edge>() : take_fixed_edges(problem);
      const SimplexOptions simplex{
          .rule = options.pivot_rule, .outside_first = true, .deadline = options.deadline};
      RelaxationSolver solver(problem, simplex, result.statistics);
      if (!(options.fractional ? solver.solve(Relaxation::two_factor)
                               : solver.solve_with_odd_sets()))
        return;
      result.status = Status::optimal;
      read_matching(problem, *solver.lp(), options.fractional ? 0.5 : 1.0, taken, result);
    });
  } catch (const Stopped&) {
    result.status = options.deadline.cancelled() ? Status::interrupted : Status::time_limit;
  }
  return result;
}

}  // namespace subtour
