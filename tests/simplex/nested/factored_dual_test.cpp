// The general method in the place of the nested one.
#include "solver/bound/factored_dual.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "core/common_sets.h"
#include "solver/bound/relaxation.h"
#include "solver/pricing/pricing.h"
#include "tests/simplex/nested/invariants.h"
#include "tests/support/certify.h"
#include "tests/support/layouts.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

constexpr KnotBudget no_knots{.each = -1, .more = 0};  // Any pivot overspends it.

Instance nearly_symmetric(Layout layout, std::int32_t cities, double constant = 0.0) {
  const Instance plane = laid_out(layout, cities, 1);
  RandomDraws random(1);
  std::vector<double> costs;
  for (const CityId u : plane.points.ids()) {
    for (const CityId v : plane.points.ids())
      costs.push_back(u == v ? 0.0
                             : constant +
                                   std::round(cost_of(plane, u, v) * (1 + random.fraction() / 50)));
  }
  return {.city_count = cities,
          .metric = Metric::matrix,
          .directed = true,
          .matrix = CostMatrix::directed(cities, std::move(costs))};
}

// Calls visit(lp) before each solve by dual pivots.
template <class Visit>
void for_each_dual_solve(const Problem& problem, const Visit& visit) {
  const SimplexOptions options;
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics, [&](Phase phase) {
    if (phase == Phase::dual) visit(*solver.lp());
  });
  solver.solve(Relaxation::subtour);
}

TEST(FactoredDual, LeavesANestedBasisAsGoodAsTheNestedMethodDoes) {
  std::int64_t pivots = 0;
  int rays = 0;
  // The first edges of clusters do not join them, which gives rays.
  std::vector<Instance> instances = {nearly_symmetric(Layout::far_clusters, 70)};
  for (int seed = 0; seed < seeds_to_try(10) * instance_kind_count; ++seed)
    instances.push_back(
        random_instance(static_cast<InstanceKind>(seed % instance_kind_count), 20, seed));
  for (const Instance& instance : instances) {
    SCOPED_TRACE(&instance - instances.data());
    const Problem problem = tour_problem(instance);
    for_each_dual_solve(problem, [&](const Lp<double>& start) {
      PivotCounts counts;
      const SimplexOptions options;
      Lp<double> nested = start;
      Lp<double> factored = start;
      const bool is_infeasible = DualSimplex<double>(nested, options, counts).solve().has_value();
      const FactoredOutcome outcome =
          solve_with_factors(factored, {.typical_cost = typical_cost(start)}, counts);
      pivots += outcome.pivots_kept;
      const Snapshot result = take_snapshot(factored);
      EXPECT_EQ(find_basis_defect(result), std::nullopt);
      EXPECT_EQ(find_dual_infeasibility(result), std::nullopt);
      ASSERT_EQ(outcome.ray.has_value(), is_infeasible);
      if (outcome.ray) {
        const RayPricing priced = price_ray(problem, factored, *outcome.ray, {});
        EXPECT_TRUE(priced.proves_infeasibility || !priced.edges.empty());
        ++rays;
        return;
      }
      EXPECT_EQ(find_primal_infeasibility(result), std::nullopt);
      const double best = take_snapshot(nested).objective();
      EXPECT_NEAR(result.objective(), best, 1e-9 * (1.0 + std::abs(best)));
    });
  }
  EXPECT_GT(pivots, 200);
  EXPECT_GT(rays, 0);
}

TEST(FactoredDual, TakesOverAtAnyPivot) {
  int seed = 0;
  for (const Layout layout : all_layouts) {
    for (const std::int32_t regions : {1, 3}) {
      SCOPED_TRACE(fmt::format("seed {}", ++seed));
      expect_certified(laid_out(layout, 180, seed),
                       {.regions = regions, .long_direction = 3, .knot_budget = no_knots});
    }
  }
}

TEST(FactoredDual, SolvesNearlySymmetricCostsInFewerPivots) {
  const Instance roads = nearly_symmetric(Layout::uniform, 150);
  expect_certified(roads);
  const auto pivots_with = [&](const SimplexOptions& options) {
    const Problem problem = tour_problem(roads);
    Statistics statistics;
    RelaxationSolver(problem, options, statistics).solve(Relaxation::subtour);
    return statistics.pivots.dual;
  };
  EXPECT_LT(pivots_with({}), pivots_with({.knot_budget = KnotBudget{.each = 1 << 30}}));
}

TEST(CommonSets, AreWhereAClimbEnds) {
  for (const Layout layout : {Layout::far_clusters, Layout::random_line}) {
    const Instance instance = laid_out(layout, 70, 1);
    const Problem problem = tour_problem(instance);
    for_each_dual_solve(problem, [&](const Lp<double>& lp) {
      const LaminarFamily& tree = lp.basis().tree();
      const CommonSets sets(tree);
      for (const CityId u : problem.degrees.ids()) {
        for (const CityId v : IdRange<CityId>(index_of(u)))
          ASSERT_EQ(sets.around(u, v), tree.parent(tree.climb(u, v, [](RowId) {}).u));
      }
    });
  }
}

// Shifts that break ties must stay small beside what decides, or primal pivots have to undo them.
TEST(FactoredDual, AConstantOnAllCostsAddsFewPivots) {
  const auto solved = [](double constant) {
    const Instance instance = nearly_symmetric(Layout::uniform, 150, constant);
    const Problem problem = tour_problem(instance);
    const SimplexOptions options;
    Statistics statistics;
    const double bound =
        RelaxationSolver(problem, options, statistics).solve(Relaxation::subtour).value();
    return std::pair(bound - 150 * constant, statistics.pivots.primal + statistics.pivots.dual);
  };
  const auto [plain_bound, plain_pivots] = solved(0.0);
  const auto [bound, pivots] = solved(1e12);
  EXPECT_NEAR(bound, plain_bound, 1.0);
  EXPECT_LE(pivots, 2 * plain_pivots);
}

}  // namespace
}  // namespace subtour
