#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <optional>

#include "solver/bound/bound.h"
#include "tests/support/glpk_lp.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

void expect_same(const std::optional<double>& bound, const std::optional<double>& expected) {
  ASSERT_EQ(bound.has_value(), expected.has_value());
  if (!expected) return;
  EXPECT_NEAR(*bound, *expected, 1e-10 * std::abs(*expected) + 1e-12);
}

std::optional<double> compare_bounds(const Instance& instance, Relaxation relaxation) {
  const std::optional<double> expected = glpk_bound(instance, relaxation);
  for (const PivotRule rule : {PivotRule::fast, PivotRule::lexicographic}) {
    SCOPED_TRACE(fmt::format("relaxation {}, rule {}", static_cast<int>(relaxation),
                             static_cast<int>(rule)));
    const BoundResult result =
        solve_bound(instance, {.relaxation = relaxation, .pivot_rule = rule, .threads = 1});
    EXPECT_EQ(result.status, expected ? Status::optimal : Status::infeasible);
    expect_same(result.lower_bound, expected);
  }
  return expected;
}

TEST(AgainstGlpk, BothRelaxationsAgree) {
  int raised_by_cuts = 0;
  int infeasible_by_degrees = 0;
  int infeasible_by_cuts = 0;
  for (int kind = 0; kind < instance_kind_count; ++kind) {
    for (int seed = 0; seed < seeds_to_try(48); ++seed) {
      SCOPED_TRACE(fmt::format("{}, seed {}", instance_kind_names[kind], seed));
      const Instance instance =
          random_instance(static_cast<InstanceKind>(kind), 3 + seed % 8, seed);
      const std::optional<double> two_factor = compare_bounds(instance, Relaxation::two_factor);
      const std::optional<double> subtour = compare_bounds(instance, Relaxation::subtour);
      raised_by_cuts += subtour > two_factor ? 1 : 0;
      infeasible_by_degrees += two_factor ? 0 : 1;
      infeasible_by_cuts += two_factor && !subtour ? 1 : 0;
    }
  }
  EXPECT_GT(raised_by_cuts, 50);
  EXPECT_GT(infeasible_by_degrees, 5);
  EXPECT_GT(infeasible_by_cuts, 0);
}

TEST(AgainstGlpk, GeneralDegreesAndCapacitiesAgree) {
  int feasible = 0;
  int infeasible = 0;
  for (int seed = 0; seed < seeds_to_try(600); ++seed) {
    const int kind = seed % undirected_kind_count;
    SCOPED_TRACE(fmt::format("{}, seed {}", instance_kind_names[kind], seed));
    const Instance instance = random_instance(static_cast<InstanceKind>(kind), 3 + seed % 23, seed);
    const Demands demands = random_demands(instance.city_count, seed);
    const std::optional<double> expected = glpk_degree_bound(instance, demands);
    ++(expected ? feasible : infeasible);
    const Problem problem = problem_with_demands(instance, demands);
    for (const PivotRule rule : {PivotRule::fast, PivotRule::lexicographic}) {
      const SimplexOptions options{.rule = rule};
      Statistics statistics;
      expect_same(RelaxationSolver(problem, options, statistics).solve(Relaxation::two_factor),
                  expected);
    }
  }
  EXPECT_GT(feasible, 100);
  EXPECT_GT(infeasible, 10);
}

}  // namespace
}  // namespace subtour
