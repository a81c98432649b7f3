// The search for edges outside the LP. An item is a city.
#include "bench/kernel_support.h"
#include "core/kd_tree.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

void build_kd_tree(benchmark::State& state, RandomKind kind) {
  const Instance instance = generated_instance(kind, kernel_size(kind));
  time_kernel(state, instance.city_count,
              [&] { benchmark::DoNotOptimize(KdTree(instance.points)); });
}

void candidate_graph(benchmark::State& state, RandomKind kind) {
  const Instance instance = generated_instance(kind, kernel_size(kind));
  const Problem problem = tour_problem(instance);
  time_kernel(state, instance.city_count,
              [&] { benchmark::DoNotOptimize(problem.network->starting_edges({})); });
}

// The last pricing of a solve, which finds no edge and proves the bound.
void full_pricing(benchmark::State& state, RandomKind kind) {
  const RecordedSolve& run = recorded_solve(kind);
  time_kernel(state, run.instance.city_count,
              [&] { benchmark::DoNotOptimize(price(run.problem, *run.optimum, {})); });
}

BENCHMARK_ON_POINTS(build_kd_tree);
BENCHMARK_ON_POINTS(candidate_graph);
BENCHMARK_CAPTURE(candidate_graph, matrix, RandomKind::matrix);
BENCHMARK_ON_POINTS(full_pricing);
BENCHMARK_CAPTURE(full_pricing, matrix, RandomKind::matrix);

}  // namespace
}  // namespace subtour
