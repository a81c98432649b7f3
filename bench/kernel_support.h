// What the benchmarks share: generated instances, and the LPs that a solve passes through.
#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/parallel.h"
#include "io/write/generate.h"
#include "simplex/nested/lp.h"
#include "solver/pricing/problem.h"

// Registers kernel(state, kind) for uniform and for clustered cities.
#define BENCHMARK_ON_POINTS(kernel)                        \
  BENCHMARK_CAPTURE(kernel, uniform, RandomKind::uniform); \
  BENCHMARK_CAPTURE(kernel, clustered, RandomKind::clustered)

namespace subtour {

// A matrix of 10,000 cities would take 400 MB.
[[nodiscard]] constexpr std::int32_t kernel_size(RandomKind kind) {
  return kind == RandomKind::matrix ? 2'000 : 10'000;
}

[[nodiscard]] std::string generated_text(RandomKind kind, std::int32_t city_count);
[[nodiscard]] Instance generated_instance(RandomKind kind, std::int32_t city_count);

// One solve of the Held-Karp bound, with copies of its LP along the way.
struct RecordedSolve {
  explicit RecordedSolve(RandomKind kind);

  Instance instance;
  Problem problem;
  // The LP as each of these phases found it, in the first few rounds.
  std::vector<Lp<double>> before_dual;
  std::vector<Lp<double>> before_separation;
  std::optional<Lp<double>> optimum;
};

// Solves at the first call for each kind.
[[nodiscard]] const RecordedSolve& recorded_solve(RandomKind kind);

// The calls of operator new on this thread so far.
[[nodiscard]] std::int64_t allocation_count();

// Times `kernel` on one thread, and reports the rate of its `items`.
template <class Kernel>
void time_kernel(benchmark::State& state, std::int64_t items, const Kernel& kernel) {
  with_threads(1, [&] {
    for ([[maybe_unused]] auto turn : state) kernel();
  });
  state.SetItemsProcessed(state.iterations() * items);
}

}  // namespace subtour
