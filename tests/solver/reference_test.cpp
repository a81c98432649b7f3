#include <gtest/gtest.h>

#include "io/read_instance.h"
#include "solver/bound/bound.h"
#include "tests/support/certify.h"
#include "tests/support/reference_values.h"

namespace subtour {
namespace {

TEST(PublicInstances, GiveTheirKnownBounds) {
  SKIP_WITHOUT_SHARED_FILES();
  for (const ReferenceRow& row : reference_rows()) {
    if (row.cities > test_size(20'000) || !row.held_karp) continue;
    SCOPED_TRACE(row.name);
    const Instance instance = read_instance(row.path).instance;
    expect_reference_value(solve_bound(instance, {}).lower_bound, *row.held_karp);
    if (!row.two_factor) continue;
    const BoundOptions options{.relaxation = Relaxation::two_factor};
    expect_reference_value(solve_bound(instance, options).lower_bound, *row.two_factor);
  }
}

TEST(PublicInstances, GiveTheSameByEachSeparatorAndPivotRule) {
  SKIP_WITHOUT_SHARED_FILES();
  for (const ReferenceRow& row : reference_rows()) {
    if (row.cities > test_size(20'000) || !row.held_karp) continue;
    SCOPED_TRACE(row.name);
    const Instance instance = read_instance(row.path).instance;
    const BoundResult decomposed = solve_bound(instance, {.separator = Separator::decomposition});
    expect_reference_value(decomposed.lower_bound, *row.held_karp);
    EXPECT_EQ(decomposed.statistics.cuts[static_cast<int>(CutSource::mincut)], 0);
    const BoundResult by_flows = solve_bound(instance, {.separator = Separator::mincut});
    expect_reference_value(by_flows.lower_bound, *row.held_karp);
    EXPECT_EQ(by_flows.statistics.cuts[static_cast<int>(CutSource::decomposition)], 0);
    if (row.cities > test_size(1000) || instance.directed) continue;
    const BoundOptions boyd{.pivot_rule = PivotRule::lexicographic};
    expect_reference_value(solve_bound(instance, boyd).lower_bound, *row.held_karp);
  }
}

TEST(PublicInstances, GetCutsFromTheDecompositionByDefault) {
  SKIP_WITHOUT_SHARED_FILES();
  for (const char* file : {"tsplib/pr1002.tsp", "tsplib/fl3795.tsp", "tsplib/usa13509.tsp"}) {
    const BoundResult result = solve_bound(read_instance(shared_instance_path(file)).instance, {});
    EXPECT_GT(result.statistics.cuts[static_cast<int>(CutSource::decomposition)], 0) << file;
  }
}

TEST(PublicInstances, Gr120HasBoydsTreetopeValue) {
  SKIP_WITHOUT_SHARED_FILES();
  const Instance instance = read_instance(shared_instance_path("tsplib/gr120.tsp")).instance;
  expect_reference_value(solve_bound(instance, {.relaxation = Relaxation::treetope}).lower_bound,
                         6848);
}

TEST(PublicInstances, WithRepeatedPointsGiveBoundsJustBelowTheirTours) {
  SKIP_WITHOUT_SHARED_FILES();
  for (const ReferenceRow& row : reference_rows()) {
    if (row.collection != "national" || row.cities > test_size(20'000)) continue;
    SCOPED_TRACE(row.name);
    const std::optional<double> bound =
        solve_bound(read_instance(row.path).instance, {}).lower_bound;
    EXPECT_LE(bound, row.optimum);
    EXPECT_GT(bound, 0.97 * *row.optimum);
  }
}

// Duals priced over all pairs, with none of the solver's pricing, prove more than was published.
TEST(PublicInstances, Fnl4461HasABoundAboveItsPublishedOne) {
  SKIP_WITHOUT_SHARED_FILES();
  const Instance instance = read_instance(shared_instance_path("tsplib/fnl4461.tsp")).instance;
  const Problem problem = tour_problem(instance);
  const SimplexOptions options;
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics);
  ASSERT_TRUE(solver.solve(Relaxation::subtour).has_value());
  EXPECT_NEAR(dual_bound_by_brute_force(problem, *solver.lp()), 181569.208333, 1e-6);
}

}  // namespace
}  // namespace subtour
