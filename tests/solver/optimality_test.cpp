#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "solver/bound/bound.h"
#include "solver/bound/cheapest_tree.h"
#include "solver/pricing/pricing.h"
#include "tests/support/certify.h"
#include "tests/support/layouts.h"

namespace subtour {
namespace {

TEST(Optimality, IsCertifiedForEveryLayoutAndMetric) {
  int seed = 0;
  for (const Layout layout : all_layouts) {
    for (int metric = 0; has_coordinates(static_cast<Metric>(metric)); ++metric) {
      SCOPED_TRACE(fmt::format("layout {}, metric {}", static_cast<int>(layout), metric));
      ++seed;
      expect_certified(laid_out(layout, 60 + seed, seed, static_cast<Metric>(metric)));
    }
  }
}

TEST(Optimality, IsCertifiedOnLongChainsOfCuts) {
  for (const Layout layout : {Layout::even_line, Layout::random_line, Layout::slanted_line}) {
    for (const Metric metric : {Metric::rounded_euclidean, Metric::att, Metric::maximum}) {
      SCOPED_TRACE(fmt::format("{} {}", static_cast<int>(layout), static_cast<int>(metric)));
      expect_certified(laid_out(layout, 330, 1, metric));
    }
  }
}

TEST(Optimality, IsCertifiedInThreeDimensions) {
  Instance instance = laid_out(Layout::uniform, 200, 1);
  const Instance heights = laid_out(Layout::uniform, 200, 2);
  for (const CityId city : instance.points.ids())
    instance.points[city][2] = heights.points[city][0];
  instance.dimensions = 3;
  expect_certified(instance);
}

// Stopping after some pivot gives duals that leave many edges attractive.
TEST(Pricing, GivesAValidBoundFromAnyDuals) {
  for (const Layout layout : all_layouts) {
    SCOPED_TRACE(static_cast<int>(layout));
    const Instance instance = laid_out(layout, 320, 3);
    const double optimum = *solve_bound(instance, {}).lower_bound;
    const Problem problem = tour_problem(instance);
    SimplexOptions options;
    Statistics statistics;
    RelaxationSolver solver(problem, options, statistics);
    int pivots = 0;
    options.after_pivot = [&] {
      if (++pivots % 150 != 1) return;
      const double bound = price(problem, *solver.lp(), {}).lower_bound;
      EXPECT_LE(bound, optimum + 1e-6);
    };
    EXPECT_EQ(solver.solve(Relaxation::subtour), optimum);
  }
}

TEST(Degenerate, LinesLatticesAndPilesHaveTheirKnownValues) {
  const auto bound = [](Layout layout, int cities) {
    return solve_bound(laid_out(layout, cities, 1), {}).lower_bound;
  };
  EXPECT_EQ(bound(Layout::even_line, 5000), 2 * 10 * 4999);
  EXPECT_EQ(bound(Layout::lattice, 70 * 70), 100 * 70 * 70);
  EXPECT_EQ(bound(Layout::lattice, 71 * 71), 100 * 71 * 71 + 41);  // Parity needs a diagonal.
  EXPECT_EQ(bound(Layout::one_point, 5000), 0.0);
}

TEST(Threads, DoNotChangeTheResult) {
  const Instance instance = laid_out(Layout::uniform, 6000, 1);
  for (const Separator separator : {Separator::automatic, Separator::decomposition}) {
    const BoundResult one = solve_bound(instance, {.separator = separator, .threads = 1});
    const BoundResult many = solve_bound(instance, {.separator = separator, .threads = 4});
    EXPECT_EQ(one.lower_bound, many.lower_bound);
    EXPECT_EQ(one.statistics.pivots.dual, many.statistics.pivots.dual);
    EXPECT_EQ(one.statistics.cuts, many.statistics.cuts);
  }
}

TEST(Relaxations, EachIsAtLeastTheOneBefore) {
  for (const Layout layout : all_layouts) {
    SCOPED_TRACE(static_cast<int>(layout));
    const Instance instance = laid_out(layout, 150, 4);
    double weaker = 0.0;
    for (const Relaxation relaxation : {Relaxation::two_factor, Relaxation::treetope,
                                        Relaxation::treetope_x, Relaxation::subtour}) {
      const double bound = *solve_bound(instance, {.relaxation = relaxation}).lower_bound;
      EXPECT_GE(bound, weaker - 1e-6);
      weaker = bound;
    }
  }
}

TEST(CheapestTree, CostsWhatPrimsDoesEvenFromNoEdges) {
  for (const Layout layout : all_layouts) {
    const Instance instance = laid_out(layout, 120, 5);
    const Problem problem = tour_problem(instance);
    const Network& network = *problem.network;
    const SpanningTree tree = cheapest_tree(network, {}, {});
    double cost = 0.0;
    for (const CityId city : tree.order()) {
      if (tree.parent(city) != city) cost += network.cost(city, tree.parent(city));
    }
    std::vector<std::pair<double, CityId>> outside;
    for (const CityId city : IdRange<CityId>(1, 120))
      outside.emplace_back(network.cost(CityId{0}, city), city);
    while (!outside.empty()) {
      std::sort(outside.rbegin(), outside.rend());
      const auto [nearest, joined] = outside.back();
      outside.pop_back();
      cost -= nearest;
      for (auto& [distance, city] : outside)
        distance = std::min(distance, network.cost(joined, city));
    }
    EXPECT_EQ(cost, 0.0) << static_cast<int>(layout);
  }
}

}  // namespace
}  // namespace subtour
