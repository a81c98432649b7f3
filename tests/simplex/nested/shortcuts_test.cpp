// Regions and lagging values, forced on instances small enough to certify.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "core/parallel.h"
#include "simplex/nested/regions.h"
#include "solver/bound/relaxation.h"
#include "tests/support/certify.h"
#include "tests/support/layouts.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

TEST(Shortcuts, ReachTheOptimum) {
  int seed = 0;
  for (const Layout layout : all_layouts) {
    for (const std::int32_t regions : {1, 2, 5}) {
      for (const std::int32_t long_direction : {1, 3, 1000}) {
        SCOPED_TRACE(fmt::format("seed {}", ++seed));
        expect_certified(laid_out(layout, 180, seed),
                         {.regions = regions, .long_direction = long_direction});
      }
    }
  }
}

TEST(Shortcuts, AgreeOnInfeasibility) {
  for (int seed = 0; seed < seeds_to_try(200); ++seed) {
    const Instance instance = random_instance(InstanceKind::sparse, 14, seed);
    const Problem problem = tour_problem(instance);
    const auto solve = [&](const SimplexOptions& options) {
      Statistics statistics;
      return RelaxationSolver(problem, options, statistics).solve(Relaxation::subtour);
    };
    EXPECT_NEAR(solve({.regions = 2, .long_direction = -1}).value_or(-1.0),
                solve({}).value_or(-1.0), 1e-7)
        << "seed " << seed;
  }
}

TEST(Shortcuts, MakeTheSamePivotsOnAnyThreads) {
  const Instance instance = laid_out(Layout::uniform, 3000, 1);
  const Problem problem = tour_problem(instance);
  const SimplexOptions options{.regions = 4, .long_direction = 15};
  const auto duals_with = [&](int threads) {
    Statistics statistics;
    RelaxationSolver solver(problem, options, statistics);
    with_threads(threads, [&] { solver.solve(Relaxation::subtour); });
    return std::vector<double>(solver.lp()->duals().begin(), solver.lp()->duals().end());
  };
  EXPECT_EQ(duals_with(1), duals_with(2));
}

TEST(CuttingLoop, EndsThoughItsSeparatorFindsACutThatHolds) {
  const Instance instance = laid_out(Layout::uniform, 40, 1);
  const Problem problem = tour_problem(instance);
  const SimplexOptions options;
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics);
  const double bound = solver.solve(Relaxation::subtour).value_or(0.0);
  const auto mistaken = [](const SurfaceGraph<double>& graph, std::int32_t, std::int32_t) {
    Separation found{.cuts = NestedCuts(graph.node_count())};
    if (graph.node_count() > 3) found.cuts.push_back(std::vector{0, 1}, CutSource::mincut);
    return found;
  };
  Lp<double> lp = *solver.lp();
  const auto again =
      CuttingLoop<double>(problem, lp, options, statistics).run(NestedCuts(), mistaken);
  EXPECT_NEAR(again.value_or(0.0), bound, 1e-9 * bound);
}

TEST(Regions, ShareNoRowThroughAnyVariable) {
  const Instance instance = laid_out(Layout::uniform, 2000, 2);
  const Problem problem = tour_problem(instance);
  const SimplexOptions options;
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics);
  solver.solve(Relaxation::subtour);
  const Basis& basis = solver.lp()->basis();
  const Regions regions(basis, 4);
  IdVector<RowId, std::int32_t> reached_from(basis.row_limit(), Regions::none);
  std::int32_t inner_rows = 0;
  for (const RowId row : basis.row_ids()) {
    if (regions.of(row) == Regions::none) continue;
    ++inner_rows;
    for (const VarId var : basis.members(row)) {
      for (const RowId other : basis.column(var)) {
        const std::int32_t before = std::exchange(reached_from[other], regions.of(row));
        ASSERT_TRUE(before == Regions::none || before == regions.of(row));
      }
    }
  }
  EXPECT_GT(inner_rows, 1000);
}

}  // namespace
}  // namespace subtour
