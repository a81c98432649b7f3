#include "solver/bound/bound.h"

#include "core/fingerprint.h"
#include "core/parallel.h"
#include "solver/problem.h"
#include "solver/proof/exact_solution.h"

namespace subtour {
namespace {

void make_exact(const Problem& problem, const Lp<double>& lp, const BoundOptions& options,
                const SimplexOptions& simplex, BoundResult& result) {
  const PivotCounts& pivots = result.statistics.pivots;
  const std::int64_t before = pivots.primal + pivots.dual;
  const std::optional<Lp<Rational>> exact =
      solve_exactly(problem, lp, options.relaxation, simplex, result.statistics);
  result.exact_pivots = pivots.primal + pivots.dual - before;
  result.lower_bound.reset();
  if (!exact) return;
  if (options.certificate) result.certificate = certificate_of(problem, *exact);
  result.exact = result.certificate ? result.certificate->bound : objective_of(*exact);
  result.lower_bound = round_down(*result.exact);
}

void solve(const Instance& instance, const BoundOptions& options, BoundResult& result) {
  const Problem problem = [&] {
    const Stopwatch watch(result.statistics.seconds.graph);
    return tour_problem(instance);
  }();
  const SimplexOptions simplex{.rule = options.pivot_rule};
  RelaxationSolver solver(problem, simplex, result.statistics);
  result.lower_bound = solver.solve(options.relaxation, options.separator);
  if (result.lower_bound && (options.exact || options.certificate)) {
    make_exact(problem, *solver.lp(), options, simplex, result);
  }
}

}  // namespace

BoundResult solve_bound(const Instance& instance, const BoundOptions& options) {
  BoundResult result;
  // A graph with fewer edges than a path is settled before anything is allocated for its cities.
  const bool has_enough_edges =
      instance.metric != Metric::edge_list || count_of(instance.edges) >= instance.city_count - 1;
  if (instance.city_count == 1) {
    result.lower_bound = 0.0;
    if (options.exact || options.certificate) result.exact = 0;
    if (options.certificate) result.certificate.emplace();
  } else if (has_enough_edges) {
    with_threads(options.threads, [&] { solve(instance, options, result); });
  }
  if (!result.lower_bound) result.status = Status::infeasible;
  if (result.certificate) result.certificate->fingerprint = fingerprint_of(instance);
  return result;
}

}  // namespace subtour
