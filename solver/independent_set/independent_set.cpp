#include "solver/independent_set/independent_set.h"

#include <new>

#include "core/parallel.h"
#include "solver/independent_set/solver.h"

namespace subtour::mis {
namespace {

Standing standing_of(const Solver& solver) {
  const Effort effort = solver.effort();
  return {solver.weight(), solver.bound(), effort.search.nodes + effort.bitset_nodes};
}

// Returns why it has given up, if it has.
search::Failure take_all_turns(Solver& solver, const Options& options) {
  for (;;) {
    const Standing now = standing_of(solver);
    if (options.progress) options.progress(now);
    if (now.bound - now.weight <= options.gap * now.weight) return search::Failure::none;
    if (solver.is_over() || options.deadline.passed()) return solver.failure();
    try {
      solver.take_turns(1, options.deadline);
    } catch (const std::bad_alloc&) {
      return search::Failure::memory;
    }
  }
}

Result solve_here(const WeightedGraph& graph, const Options& options) {
  Solver solver(graph, options.settings, options.deadline);
  const search::Failure failure = take_all_turns(solver, options);
  Result result{Status::feasible, members_of(solver.set()), standing_of(solver), solver.effort()};
  result.standing.weight = graph.weight(result.vertices);
  if (options.deadline.cancelled()) {
    result.status = Status::interrupted;
  } else if (result.standing.weight == result.standing.bound) {
    result.status = Status::optimal;
  } else if (options.deadline.passed()) {
    result.status = Status::time_limit;
  } else {
    result.reason = search::reason_for(failure);
  }
  return result;
}

}  // namespace

Result solve(const WeightedGraph& graph, const Options& options) {
  Result result{};
  with_threads(options.threads, [&] { result = solve_here(graph, options); });
  return result;
}

}  // namespace subtour::mis
