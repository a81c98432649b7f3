// Whole solves. An item is a city.
#include "bench/kernel_support.h"
#include "solver/bound/bound.h"

namespace subtour {
namespace {

void solve(benchmark::State& state, Relaxation relaxation, RandomKind kind) {
  const Instance instance = generated_instance(kind, static_cast<std::int32_t>(state.range(0)));
  time_kernel(state, instance.city_count, [&] {
    benchmark::DoNotOptimize(solve_bound(instance, {.relaxation = relaxation, .threads = 1}));
  });
}

void sizes(benchmark::internal::Benchmark* family) {
  family->Arg(1000)->Arg(30'000)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(solve, two_factor, Relaxation::two_factor, RandomKind::uniform)->Apply(sizes);
BENCHMARK_CAPTURE(solve, subtour, Relaxation::subtour, RandomKind::uniform)->Apply(sizes);
BENCHMARK_CAPTURE(solve, clustered, Relaxation::subtour, RandomKind::clustered)->Apply(sizes);

}  // namespace
}  // namespace subtour
