// Pivots of both methods, and solves with the optimal basis.
#include <span>
#include <vector>

#include "bench/kernel_support.h"
#include "simplex/nested/dual_simplex.h"
#include "simplex/nested/knots.h"
#include "simplex/nested/tableau.h"
#include "solver/bound/degree_lp.h"
#include "solver/bound/greedy_start.h"

namespace subtour {
namespace {

// Calls solve(lp, statistics) on a copy of each start. Each call has a new simplex, so the
// allocations include the growth of its buffers. An item is a pivot.
template <class Solve>
void time_pivots(benchmark::State& state, std::span<const Lp<double>> starts, const Solve& solve) {
  PivotCounts counts;
  std::int64_t allocations = 0;
  Lp<double> lp = starts.front();
  time_kernel(state, /*items=*/0, [&] {
    for (const Lp<double>& start : starts) {
      state.PauseTiming();
      lp = start;
      Statistics statistics;  // New each time, because the counts take part in breaking ties.
      state.ResumeTiming();
      const std::int64_t before = allocation_count();
      benchmark::DoNotOptimize(solve(lp, statistics));
      allocations += allocation_count() - before;
      counts += statistics.pivots;
    }
  });
  using benchmark::Counter;
  const auto pivots = static_cast<double>(counts.primal + counts.dual);
  state.SetItemsProcessed(static_cast<std::int64_t>(pivots));
  state.counters["pivots"] = Counter(pivots, Counter::kAvgIterations);
  state.counters["time_per_pivot"] = Counter(pivots, Counter::kIsRate | Counter::kInvert);
  state.counters["allocations_per_pivot"] = static_cast<double>(allocations) / pivots;
}

// All of the degree LP, since most primal pivots follow a rise in the cost of a loop.
void primal_pivots(benchmark::State& state, RandomKind kind) {
  const Problem& problem = recorded_solve(kind).problem;
  const Lp<double> start = greedy_start(problem, problem.network->starting_edges({}));
  time_pivots(state, {&start, 1}, [&](Lp<double>& lp, Statistics& statistics) {
    return solve_degree_lp(problem, lp, {}, statistics);
  });
}

void dual_pivots(benchmark::State& state, RandomKind kind) {
  const SimplexOptions options;
  time_pivots(state, recorded_solve(kind).before_dual, [&](Lp<double>& lp, Statistics& statistics) {
    return DualSimplex<double>(lp, options, statistics.pivots).solve();
  });
}

// Calls solve(tableau, edge) for about 1,000 edges in that state, from all over the instance.
template <class Solve>
void time_solves(benchmark::State& state, RandomKind kind, VarState wanted, const Solve& solve) {
  Lp<double> lp = *recorded_solve(kind).optimum;
  std::vector<VarId> edges;
  for (const VarId var : lp.basis().var_ids()) {
    if (lp.basis().is_edge(var) && lp.basis().state(var) == wanted) edges.push_back(var);
  }
  const std::int32_t stride = count_of(edges) / 1000 + 1;
  Tableau<double> tableau(lp);
  time_kernel(state, chunk_count(count_of(edges), stride), [&] {
    for (std::int32_t at = 0; at < count_of(edges); at += stride) {
      benchmark::DoNotOptimize(solve(tableau, edges[at]));
    }
  });
}

void row_solves(benchmark::State& state, RandomKind kind) {
  time_solves(state, kind, VarState::basic,
              [](Tableau<double>& tableau, VarId edge) { return tableau.row(edge); });
}

void column_solves(benchmark::State& state, RandomKind kind) {
  time_solves(state, kind, VarState::at_lower, [](Tableau<double>& tableau, VarId edge) {
    const VarEntry<double> move{edge, 1.0};
    return tableau.direction({&move, 1});
  });
}

void find_knots(benchmark::State& state, RandomKind kind) {
  const Basis& basis = recorded_solve(kind).optimum->basis();
  time_kernel(state, basis.row_limit(), [&] { benchmark::DoNotOptimize(Knots(basis)); });
}

// The knots, the values, the duals and the reduced costs.
void whole_basis_solves(benchmark::State& state, RandomKind kind) {
  Lp<double> lp = *recorded_solve(kind).optimum;
  time_kernel(state, lp.basis().row_limit(), [&] { lp.refresh(); });
}

BENCHMARK_ON_POINTS(primal_pivots);
BENCHMARK_ON_POINTS(dual_pivots);
BENCHMARK_ON_POINTS(row_solves);
BENCHMARK_ON_POINTS(column_solves);
BENCHMARK_ON_POINTS(find_knots);
BENCHMARK_ON_POINTS(whole_basis_solves);

}  // namespace
}  // namespace subtour
