// `infeasible` from the subtour LP rests on a ray that is checked without rounding errors.
#include <gtest/gtest.h>

#include <utility>
#include <vector>

#include "solver/bound/greedy_start.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

// Two cities, each joined to three others. Those want six ends of edges, and the two have four.
Instance lopsided_graph(bool with_way_out) {
  Instance graph{.city_count = 5, .metric = Metric::edge_list};
  for (const int u : {0, 1}) {
    for (const int v : {2, 3, 4}) graph.edges.push_back({CityId{u}, CityId{v}, 1.0});
  }
  if (with_way_out) graph.edges.push_back({CityId{2}, CityId{3}, 1e9});
  return graph;
}

RayPricing price_on(const Instance& graph, const std::vector<double>& multipliers) {
  const Problem problem = tour_problem(graph);
  const Lp<double> lp = greedy_start(problem, std::span(graph.edges).first(6));
  IdVector<RowId, double> ray;
  for (const double multiplier : multipliers) ray.push_back(multiplier);
  return price_ray(problem, lp, ray, {});
}

TEST(Ray, ProvesInfeasibilityOnlyIfItsSumIsPositive) {
  const Instance graph = lopsided_graph(false);
  EXPECT_TRUE(price_on(graph, {-1, -1, 1, 1, 1}).proves_infeasibility);
  for (const auto& ray :
       {std::vector<double>{1, 1, -1, -1, -1}, {0, 0, 0, 0, 0}, {0, 0, 1, 1, 1}}) {
    const RayPricing pricing = price_on(graph, ray);
    EXPECT_TRUE(pricing.edges.empty());
    EXPECT_FALSE(pricing.proves_infeasibility);
  }
}

TEST(Ray, IsSpoiltByAMissingEdgeHoweverSmallItsMultipliers) {
  const Instance graph = lopsided_graph(true);
  EXPECT_EQ(price_on(graph, {-1, -1, 1, 1, 1}).edges.size(), 1U);
  for (const double size : {1.0, 1e-9, 1e-300})
    EXPECT_FALSE(price_on(graph, {-size, -size, size, size, size}).proves_infeasibility);
}

}  // namespace
}  // namespace subtour
