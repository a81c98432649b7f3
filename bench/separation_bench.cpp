// Each separator, with no size limit, on all the surface graphs of one point. An item is a node.
#include <utility>
#include <vector>

#include "bench/kernel_support.h"
#include "separation/decomposition/separator.h"
#include "separation/odd_sets/odd_sets.h"
#include "separation/subtours/subtour_cuts.h"
#include "solver/bound/relaxation.h"
#include "solver/bound/surfaces.h"

namespace subtour {
namespace {

// A separator that consumes its graph is timed with the copy.
template <class Separate>
void time_separator(benchmark::State& state, const Lp<double>& lp, const Separate& separate) {
  std::vector<SurfaceGraph<double>> graphs;
  std::int64_t nodes = 0;
  const auto keep = [&](SurfaceGraph<double> graph) {
    nodes += graph.node_count();
    graphs.push_back(std::move(graph));
    return Separation();
  };
  with_threads(1, [&] { static_cast<void>(Surfaces<double>().search(lp, keep)); });

  std::int64_t cuts = 0;
  time_kernel(state, nodes, [&] {
    for (const SurfaceGraph<double>& graph : graphs) cuts += separate(graph).cuts.size();
  });
  state.counters["cuts"] = {static_cast<double>(cuts), benchmark::Counter::kAvgIterations};
}

// After two rounds of cuts the point is fractional, and many sets are still violated.
const Lp<double>& early_point(RandomKind kind) {
  return recorded_solve(kind).before_separation.at(2);
}

void shrinking_and_flows(benchmark::State& state, RandomKind kind) {
  time_separator(state, early_point(kind),
                 [](const auto& graph) { return separate_subtours(graph, no_size_limit); });
}

void spanning_tree(benchmark::State& state, RandomKind kind) {
  time_separator(state, early_point(kind), separate_by_heaviest_tree);
}

void decomposition(benchmark::State& state, RandomKind kind) {
  time_separator(state, early_point(kind),
                 [](const auto& graph) { return separate_by_decomposition(graph, no_size_limit); });
}

// On the optimal fractional perfect matching.
void odd_sets(benchmark::State& state, RandomKind kind) {
  const Instance instance = generated_instance(kind, kernel_size(kind));
  const Problem problem = matching_problem(instance, {instance.city_count, 1}, /*capacity=*/1);
  const SimplexOptions options;
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics);
  with_threads(1, [&] { solver.solve(Relaxation::two_factor); });
  time_separator(state, *solver.lp(), separate_odd_sets);
}

BENCHMARK_ON_POINTS(shrinking_and_flows);
BENCHMARK_ON_POINTS(spanning_tree);
BENCHMARK_ON_POINTS(decomposition);
BENCHMARK_ON_POINTS(odd_sets);

}  // namespace
}  // namespace subtour
