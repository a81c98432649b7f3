#include "bench/kernel_support.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <new>

#include "io/read_instance.h"
#include "solver/bound/relaxation.h"

namespace subtour {
namespace {

constexpr std::int32_t recorded_rounds = 6;

thread_local std::int64_t allocations_so_far = 0;

}  // namespace

std::string generated_text(RandomKind kind, std::int32_t city_count) {
  std::string text;
  generate_instance(kind, city_count, /*seed=*/1, [&](std::string_view piece) { text += piece; });
  return text;
}

Instance generated_instance(RandomKind kind, std::int32_t city_count) {
  return read_instance(memory_source("generated.tsp", generated_text(kind, city_count))).instance;
}

RecordedSolve::RecordedSolve(RandomKind kind)
    : instance(generated_instance(kind, kernel_size(kind))), problem(tour_problem(instance)) {
  const SimplexOptions options;
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics, [&](Phase phase) {
    if (statistics.rounds >= recorded_rounds) return;
    if (phase == Phase::dual) before_dual.push_back(*solver.lp());
    if (phase == Phase::separation) before_separation.push_back(*solver.lp());
  });
  with_threads(1, [&] { solver.solve(Relaxation::subtour); });
  optimum = solver.lp();
}

const RecordedSolve& recorded_solve(RandomKind kind) {
  static std::map<RandomKind, RecordedSolve> solves;
  return solves.try_emplace(kind, kind).first->second;
}

std::int64_t allocation_count() { return allocations_so_far; }

}  // namespace subtour

// The array and nothrow forms call these. If they are inlined, GCC sees `free` paired with `new`.
[[gnu::noinline]] void* operator new(std::size_t size) {
  ++subtour::allocations_so_far;
  if (void* const block = std::malloc(std::max<std::size_t>(size, 1))) return block;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}
