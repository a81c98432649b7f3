#include "solver/matching/matching.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <tuple>

#include "core/exact_sum.h"
#include "core/parallel.h"
#include "core/tolerances.h"
#include "solver/bound/relaxation.h"
#include "solver/problem.h"

namespace subtour {
namespace {

void read_matching(const Problem& problem, const Lp<double>& lp, double unit,
                   MatchingResult& result) {
  ExactSum cost;
  for (const VarId var : lp.basis().var_ids()) {
    if (!lp.basis().is_edge(var)) continue;
    const double units = std::round(lp.value(var) / unit);
    if (std::abs(lp.value(var) - units * unit) > 1e3 * tolerance::min_violation) {
      throw std::logic_error("the optimal vertex is not a matching");
    }
    if (units == 0.0) continue;
    const auto [u, v] = lp.basis().ends(var);
    const auto [low, high] = std::minmax(problem.originals[u], problem.originals[v]);
    result.edges.push_back({low, high, units * unit});
    cost.add(lp.true_cost(var) * unit, static_cast<std::int32_t>(units));
  }
  std::sort(result.edges.begin(), result.edges.end(),
            [](const MatchedEdge& a, const MatchedEdge& b) {
              return std::tie(a.u, a.v) < std::tie(b.u, b.v);
            });
  result.cost = cost.round_down();
}

}  // namespace

MatchingResult solve_matching(const Instance& instance, const MatchingOptions& options) {
  MatchingResult result{.status = Status::infeasible};
  const std::int64_t total =
      std::accumulate(options.degrees.begin(), options.degrees.end(), std::int64_t{0});
  if (!options.fractional && total % 2 == 1) return result;

  with_threads(options.threads, [&] {
    const Problem problem =
        matching_problem(instance, options.degrees, options.capacity.value_or(no_capacity));
    const SimplexOptions simplex{.rule = options.pivot_rule};
    RelaxationSolver solver(problem, simplex, result.statistics);
    if (!(options.fractional ? solver.solve(Relaxation::two_factor) : solver.solve_with_odd_sets()))
      return;
    result.status = Status::optimal;
    read_matching(problem, *solver.lp(), options.fractional ? 0.5 : 1.0, result);
  });
  return result;
}

}  // namespace subtour
