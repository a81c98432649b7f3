// What a run knows when it is stopped early.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <vector>

#include "solver/bound/bound.h"
#include "tests/support/glpk_lp.h"
#include "tests/support/layouts.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

// By Prim's algorithm.
double cheapest_tree_cost(const Instance& instance) {
  std::vector<std::pair<double, CityId>> outside;
  for (const CityId city : IdRange<CityId>(1, instance.city_count))
    outside.emplace_back(cost_of(instance, CityId{0}, city), city);
  double cost = 0.0;
  while (!outside.empty()) {
    std::iter_swap(std::min_element(outside.begin(), outside.end()), outside.end() - 1);
    const auto [nearest, joined] = outside.back();
    outside.pop_back();
    cost += nearest;
    for (auto& [distance, city] : outside)
      distance = std::min(distance, cost_of(instance, joined, city));
  }
  return cost;
}

void expect_tree_bound(const Instance& instance, bool open) {
  const BoundResult whole = solve_bound(instance, {.shape = {.open = open}, .threads = 1});
  if (!whole.lower_bound) return;
  const BoundResult stopped =
      solve_bound(instance, {.shape = {.open = open},
                             .threads = 1,
                             .end_time = Clock::now() - std::chrono::hours(1),
                             .end_of_pricing = Clock::now() + std::chrono::hours(1)});
  EXPECT_EQ(stopped.status, Status::time_limit);
  const double margin = 1e-10 * std::abs(*whole.lower_bound);
  EXPECT_LE(stopped.lower_bound.value(), *whole.lower_bound + margin);
  const double tree = cheapest_tree_cost(instance);
  if (tree >= 0.0) {
    EXPECT_GE(stopped.lower_bound.value(), tree - margin);
  }
}

TEST(StoppedBound, IsAtLeastTheCheapestTreeAndAtMostTheOptimum) {
  for (int seed = 0; seed < seeds_to_try(8); ++seed) {
    for (int kind = 0; kind < undirected_kind_count; ++kind) {
      SCOPED_TRACE(fmt::format("{}, seed {}", instance_kind_names[kind], seed));
      expect_tree_bound(random_instance(static_cast<InstanceKind>(kind), 4 + 3 * seed, seed),
                        seed % 2 == 1);
    }
    expect_tree_bound(laid_out(all_layouts[seed], 300, seed, Metric::euclidean), seed % 3 == 0);
  }
}

TEST(StoppedBound, OfDirectedCostsIsAtLeastTheAssignment) {
  int stops = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_instance(InstanceKind::directed, 12, seed);
    std::atomic<bool> cancel = false;
    const auto cancel_at_cuts = [&](const Progress& now) {
      if (now.phase == Phase::separation) cancel = true;
    };
    const BoundResult result =
        solve_bound(instance, {.threads = 1, .cancel = &cancel, .progress = cancel_at_cuts});
    stops += result.status == Status::interrupted ? 1 : 0;
    EXPECT_GE(result.lower_bound.value(),
              glpk_bound(instance, Relaxation::two_factor).value() - 1e-7);
  }
  EXPECT_GT(stops, 0);
}

}  // namespace
}  // namespace subtour
