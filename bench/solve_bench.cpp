// Whole solves of uniform cities.
#include <benchmark/benchmark.h>

#include "core/hash.h"
#include "solver/bound/bound.h"

namespace subtour {
namespace {

Instance uniform_cities(std::int32_t count) {
  Instance instance{.city_count = count};
  for (std::uint64_t key = 0; instance.points.size() < count; key += 2) {
    instance.points.push_back({1e6 * random_fraction(key), 1e6 * random_fraction(key + 1), 0.0});
  }
  return instance;
}

void solve(benchmark::State& state, Relaxation relaxation) {
  const Instance instance = uniform_cities(static_cast<std::int32_t>(state.range(0)));
  for ([[maybe_unused]] auto turn : state) {
    benchmark::DoNotOptimize(solve_bound(instance, {.relaxation = relaxation, .threads = 1}));
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

BENCHMARK_CAPTURE(solve, two_factor, Relaxation::two_factor)->Arg(1000)->Arg(30'000);
BENCHMARK_CAPTURE(solve, subtour, Relaxation::subtour)->Arg(1000)->Arg(30'000);

}  // namespace
}  // namespace subtour
